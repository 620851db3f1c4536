// What goes on while a display is being checked, or is out of order.
import assert from "node:assert/strict"
import { test } from "node:test"
import { backpack, parallel, splc792a } from "../support/rigs.js"
import {
    faultsAt,
    linesOf,
    mark,
    recordError,
    run,
    valueOf,
} from "../support/run.js"

test("calls that keep coming while a display is unplugged do not fill the heap", async () => {
    const outcome = await run(
        splc792a(),
        `await lcd.init(); ${mark("unplug")}
        async function draw(n: number) { try { await lcd.show("Call " + n) } catch {} }
        for (let n = 0; n < 500; n++) { draw.start(n); await ds.sleep(20) }`,
        {
            onLog: faultsAt({ unplug: { kind: "unplug", forMs: 9000 } }),
            thenMs: 1000,
        }
    )
    assert.equal(linesOf(outcome)[0], "Call 499")
})

test("a fault in the middle of print loses none of its lines", async () => {
    const outcome = await run(
        splc792a(),
        `await lcd.init(); ${mark("unplug")} ${recordError("print", 'await lcd.print("one\\ntwo")')}`,
        {
            onLog: faultsAt({ unplug: { kind: "unplug", forMs: 300 } }),
            thenMs: 1500,
        }
    )
    assert.match(valueOf(outcome, "print"), /^DriverError/)
    assert.deepEqual(linesOf(outcome), ["one", "two"])
})

test("setting the same keep-alive again does not put it off, and hidden cells come into view clean", async () => {
    const outcome = await run(
        parallel(),
        `await lcd.init(); await lcd.show("0123456789abcdef"); ${mark("upset")}
        for (let i = 0; i < 8; i++) { lcd.keepAlive(300); await ds.sleep(100) }
        await lcd.shiftDisplay(-4)`,
        { onLog: faultsAt({ upset: { kind: "scramble" } }) }
    )
    assert.deepEqual(linesOf(outcome), ["456789abcdef", ""])
})

test("the keep-alive gives way to calls while it reads, and in turn checks every glyph", async () => {
    const outcome = await run(
        backpack({ columns: 20, rows: 4 }),
        `await lcd.init(); await lcd.show("ąćęłńśźż")
        lcd.keepAlive(1)
        let longest = 0
        for (let i = 0; i < 20; i++) {
            await ds.sleep(47)
            const start = ds.millis()
            await lcd.showAt(0, 1, "" + (i & 7)); await ds.sleep(0)
            longest = Math.max(longest, ds.millis() - start)
        }
        console.log("longest=" + longest); ${mark("good")}
        await ds.sleep(4000); lcd.keepAlive(0); await ds.sleep(600)`,
        {
            onLog(text, { circuit }) {
                if (text === "good") circuit.chip("lcd").cgram[6 * 8 + 3] ^= 1
            },
        }
    )
    // A whole round takes over 100 ms.
    assert.ok(
        valueOf(outcome, "longest") < 80,
        `${valueOf(outcome, "longest")} ms`
    )
    assert.deepEqual(
        outcome.glass.lcd.dots[0],
        outcome.at("good").glass.lcd.dots[0]
    )
})
