// What the engines promise to any program, beyond what our drivers use.
import assert from "node:assert/strict"
import { test } from "node:test"
import { simulate } from "../../workbench/simulation/simulate.ts"
import { parallel, splc792a } from "../support/rigs.js"
import {
    linesOf,
    PICO_ONLY,
    record,
    recordError,
    run,
    runUnchecked,
    valueOf,
} from "../support/run.js"

const bare = rig => ({ ...rig, code: 'import "@devicescript/gpio"' })

test("pins can be written and read in the ordinary way", async () => {
    const outcome = await run(
        bare(parallel()),
        `const pin = pins.GP20
        ${recordError("early", "pin.write(1)")}
        pin.setMode(ds.GPIOMode.InputPullUp); ${record("up", "pin.value")}
        pin.setMode(ds.GPIOMode.InputPullDown); ${record("down", "pin.value")}
        pin.setMode(ds.GPIOMode.Output); pin.write(1)
        ${record("output", "[pin.gpio, pin.mode, pin.value === undefined]")}
        ${recordError("mode", "pin.setMode(0x77 as any)")}`
    )
    assert.match(valueOf(outcome, "early"), /pin not in output mode/)
    assert.deepEqual(
        ["up", "down", "output"].map(label => valueOf(outcome, label)),
        [1, 0, [20, 0x12, true]]
    )
    assert.match(
        valueOf(outcome, "mode"),
        /^TypeError: expecting mode; got 119/
    )
})

test("the program's own I2C settings count, and each byte takes nine clocks", async () => {
    const outcome = await run(
        { ...splc792a(), kHz: undefined },
        `import { configureHardware } from "@devicescript/servers"
        configureHardware({ i2c: { pinSDA: pins.GP20, pinSCL: pins.GP21, kHz: 50 } })
        await lcd.init(); await lcd.show("ab")
        ${record("taken", '(pins as any)["GP20"] === undefined')}`
    )
    const [a, b] = outcome.transfers.slice(-2)
    assert.deepEqual(linesOf(outcome), ["ab", ""])
    assert.ok(
        b.timeMs - a.timeMs >= 0.3599 && b.timeMs - a.timeMs < 0.37,
        `${b.timeMs - a.timeMs} ms`
    )
    assert.equal(valueOf(outcome, "taken"), true)
    assert.deepEqual(outcome.simulation.notes, [])
})

test("I2C that only the wiring names works, with advice", async () => {
    const { simulation } = await run(splc792a(), "await lcd.init()")
    assert.match(simulation.notes[0], /On a real board, add configureHardware/)
})

test("a program that never really sleeps can still be stopped", async () => {
    const outcome = await run(
        parallel(),
        `await lcd.init(); for (let i = 0; ; i++) await lcd.show("" + (i & 7))`,
        { forMs: 2000 }
    )
    assert.ok(outcome.simulation.timeMs < 2200)
    assert.match(linesOf(outcome)[0], /^[0-7]$/)
})

test("a crash, a compile error and a program that never ends are each reported", async () => {
    const rig = bare(parallel())
    await assert.rejects(
        runUnchecked(rig, 'throw new RangeError("too hot")'),
        /RangeError\n message: too hot\n at main \(src\/inline-program.ts:\d+/
    )
    await assert.rejects(runUnchecked(rig, "for (;;) {}"), /InfiniteLoop/)
    await assert.rejects(
        runUnchecked(rig, "nonesuch()"),
        /src\/inline-program.ts:\d+:1: Cannot find name 'nonesuch'/
    )
    await assert.rejects(
        runUnchecked(rig, "await ds.sleep(9000)", { limitMs: 2000 }),
        /had not ended after 2000 ms/
    )
})

test("text beyond ASCII is logged as it is, inside arrays and JSON too", async () => {
    const { log } = await run(
        bare(parallel()),
        `console.log(["ł", "°C"]); console.log(JSON.stringify({ ü: "€😀" }))`
    )
    assert.deepEqual(
        log.map(({ text }) => text),
        ['["ł","°C"]', '{"ü":"€😀"}']
    )
})

test("an input pin has the level that is set at once", async () => {
    const outcome = await run(
        bare(parallel()),
        `pins.GP20.setMode(ds.GPIOMode.Input)
        console.log("raise"); ${record("level", "pins.GP20.value")}`,
        { onLog: (text, running) => text === "raise" && running.set("GP20", 1) }
    )
    assert.equal(valueOf(outcome, "level"), 1)
})

test("a very slow core still runs its program", PICO_ONLY, async () => {
    const source = `import { sleep } from "@devicescript/core"
        console.log("a"); await sleep(10); console.log("b")`
    for (const speed of [0.1, 0.2, 0.3]) {
        const { log } = await simulate({
            source,
            engine: "pico",
            speed,
            limitMs: 8000,
        })
        assert.deepEqual(
            log.map(({ text }) => text),
            ["a", "b"]
        )
    }
})
