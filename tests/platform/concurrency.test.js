import assert from "node:assert/strict"
import { test } from "node:test"
import { lcm0826b, parallel, splc792a } from "../support/rigs.js"
import { linesOf, mark, run, sent } from "../support/run.js"

for (const rig of [parallel(), splc792a()]) {
    test(`${rig.title}: of a burst from many fibers the last wins, and few are drawn`, async () => {
        const outcome = await run(
            rig,
            `await lcd.init(); ${mark("start")}
            async function writer(letter: string) {
                await lcd.show(repeat(letter, 16) + "\\n" + repeat(letter, 16))
                console.log("returned " + letter)
            }
            for (const letter of "abcdefghijklmnopqrst") writer.start(letter)
            await ds.sleep(500)`
        )
        assert.deepEqual(linesOf(outcome), Array(2).fill("t".repeat(16)))
        const drawn = String.fromCharCode(...sent(outcome, "data"))
        assert.match(drawn, /^(a{32})?t{32}$/)
        // A call that was overtaken returns only once the newer text is there.
        assert.deepEqual(linesOf(outcome.at("returned k")), linesOf(outcome))
    })

    test(`${rig.title}: calls of different kinds keep their order`, async () => {
        const outcome = await run(
            rig,
            `await lcd.init()
            const calls = [
                async () => await lcd.refresh(),
                async () => await lcd.show("first"),
                async () => await lcd.showAt(8, 0, "lost"),
                async () => await lcd.show("dropped"),
                async () => await lcd.show("żółw"),
                async () => await lcd.showAt(0, 1, "kept"),
            ]
            for (const call of calls) call.start()`,
            { thenMs: 1000 }
        )
        assert.match(linesOf(outcome).join("|"), /^...w\|kept$/u)
    })
}

test("of a burst to the LCM0826B the last wins", async () => {
    const outcome = await run(
        lcm0826b(),
        `await meter.init(); ${mark("start")}
        async function writer(n: number) { await meter.showNumber(11111111 * n) }
        for (let n = 1; n <= 9; n++) writer.start(n)
        await ds.sleep(300); ${mark("end")}`
    )
    assert.equal(outcome.glass.meter.text, "99999999")
    assert.ok(sent(outcome.at("end"), "data").length <= 32)
})

test("an error in one call does not hold up the next", async () => {
    const outcome = await run(
        parallel(),
        `await lcd.init()
        async function bad() { try { await lcd.setCursor(99, 0) } catch {} }
        lcd.refresh.start(); bad.start(); await ds.sleep(1)
        await lcd.show("after")`
    )
    assert.equal(linesOf(outcome)[0], "after")
})
