import assert from "node:assert/strict"
import { test } from "node:test"
import { backpack, splc792a } from "../support/rigs.js"
import {
    faultsAt,
    linesOf,
    mark,
    recordError,
    run,
    runUnchecked,
    valueOf,
} from "../support/run.js"

const TEXT = ["Backpack 21.5°C", "0123456789abcdef"]
const HELLO = `await lcd.init(); await lcd.show(${JSON.stringify(TEXT.join("\n"))});`

async function assertWorks(rig, options) {
    const outcome = await run(
        rig,
        `${HELLO} ${mark("lit")} await lcd.setBacklight(false); await lcd.refresh()`,
        options
    )
    assert.deepEqual(linesOf(outcome.at("lit")), TEXT)
    assert.deepEqual(linesOf(outcome), TEXT)
    assert.deepEqual(
        [outcome.at("lit"), outcome].map(({ glass }) => glass.lcd.backlight),
        [true, false]
    )
}

/** A device that always sends the same bytes, and notes what it is sent. */
function bystander(bytes) {
    let next = 0
    const written = []
    return {
        written,
        start: reading => (
            reading || written.push("addressed"),
            (next = 0),
            true
        ),
        write: byte => (written.push(byte), true),
        read: () => bytes[next++ % bytes.length],
        stop() {},
    }
}

for (const pinMap of ["ywrobot", "ywrobot-inverted", "mjkdz", "lcdxio"])
    test(`the pin map "${pinMap}" works by name`, () =>
        assertWorks(backpack({ bus: { address: 0x20, pinMap } })))

const SPELLED_OUT = {
    "E, RW and RS on 4, 5 and 6, and an inverted backlight": {
        e: 4,
        rw: 5,
        rs: 6,
        data: [0, 1, 2, 3],
        backlight: 7,
        backlightActiveLow: true,
    },
    "its data lines reversed": {
        rs: 0,
        rw: 1,
        e: 2,
        data: [7, 6, 5, 4],
        backlight: 3,
    },
    "its data lines in the middle and no R/W": {
        rs: 1,
        e: 2,
        data: [3, 4, 5, 6],
        backlight: 7,
    },
}
for (const [title, pinMap] of Object.entries(SPELLED_OUT))
    test(`a backpack with ${title} works`, () =>
        assertWorks(backpack({ bus: { pinMap } })))

for (const wired of [
    { address: 0x27, pinMap: "ywrobot" },
    { address: 0x3f, pinMap: "ywrobot" },
    { address: 0x22, pinMap: "ywrobot" },
    { address: 0x20, pinMap: "mjkdz" },
])
    test(`a ${wired.pinMap} at 0x${wired.address.toString(16)} is found and recognised`, () =>
        assertWorks(backpack({ wired })))

test("a backpack is recognised again after a restart that leaves it powered", async () => {
    const outcome = await run(
        backpack({ bus: { address: 0x21, pinMap: "lcdxio" } }),
        `${HELLO}
        const again = new HD44780(new BackpackBus())
        await again.init(); await again.show("Second run")`
    )
    assert.deepEqual(linesOf(outcome), ["Second run", ""])
})

test("a map that cannot be told apart is reported, not left blank", async () => {
    const outcome = await runUnchecked(
        backpack({ wired: { address: 0x20, pinMap: "lcdxio" } }),
        recordError("init", "await lcd.init()")
    )
    assert.match(
        valueOf(outcome, "init"),
        /^DriverError: .*0x20.*give its pinMap.*"lcdxio"/
    )
    assert.deepEqual(
        outcome.violations.filter(({ rule }) => rule === "bus-contention"),
        []
    )
})

test("the search writes to no other device", async () => {
    const others = {
        0x23: bystander([0x00, 0x9c, 0xff]),
        0x38: bystander([0x18]),
        0x3c: bystander([0xff]),
    }
    const cog = { ...splc792a({ kHz: 100 }), name: "cog", code: "" }
    const outcome = await run([backpack(), cog], HELLO, {
        setUp({ circuit }) {
            for (const [address, device] of Object.entries(others))
                circuit.attach(Number(address), device)
        },
    })
    assert.deepEqual(linesOf(outcome), TEXT)
    assert.deepEqual(
        Object.values(others).flatMap(({ written }) => written),
        []
    )
    assert.deepEqual(
        outcome.transfers.filter(({ display }) => display === "cog"),
        []
    )
})

test("of two likely backpacks neither is written to", async () => {
    const twin = bystander([0xf7])
    const outcome = await run(
        backpack(),
        recordError("init", "await lcd.init()"),
        {
            setUp: ({ circuit }) => circuit.attach(0x26, twin),
        }
    )
    assert.match(
        valueOf(outcome, "init"),
        /^DriverError: .*0x26, 0x27.*give its address/
    )
    assert.deepEqual([...twin.written, ...outcome.transfers], [])
})

test("a row goes in one transfer, and on a slow bus in several that keep no fiber waiting", async () => {
    for (const [kHz, transfers] of [
        [100, 3],
        [30, 8],
    ]) {
        const lengths = []
        const outcome = await run(
            backpack({ columns: 40, kHz }),
            `await lcd.init(); ${mark("start")} await lcd.show(repeat("x", 20) + "\\n" + repeat("y", 40))`,
            {
                onLog(text, { circuit: { i2c } }) {
                    i2c.listeners.add(({ kind }) => {
                        if (kind === "start") lengths.push(1)
                        if (kind === "byte") lengths[lengths.length - 1]++
                    })
                },
            }
        )
        assert.deepEqual(linesOf(outcome), ["x".repeat(20), "y".repeat(40)])
        assert.equal(lengths.length, transfers)
        assert.ok((Math.max(...lengths) * 9) / kHz < 14, `${lengths} bytes`)
    }
})

test("on a held bus the search stops at its first transfer, and the display comes once the bus is free", async () => {
    const outcome = await run(
        backpack(),
        `${mark("hold")} ${recordError("init", "await lcd.init()")} ${mark("given up")}
        ${recordError("show", 'await lcd.show("Free")')} await ds.sleep(1000)`,
        {
            onLog: faultsAt({
                hold: { kind: "held-bus", stallMs: 100, forMs: 300 },
            }),
        }
    )
    assert.match(
        valueOf(outcome, "init"),
        /^DriverError: SDA or SCL is held low/
    )
    const timeOf = label =>
        outcome.log.find(({ text }) => text === label).timeMs
    assert.ok(timeOf("given up") - timeOf("hold") < 200)
    assert.deepEqual(linesOf(outcome), ["Free", ""])
})

test("a PCF8574 under a wrong map is not taken for another chip", async () => {
    const MAKES = ["ywrobot", "ywrobot-inverted", "mjkdz", "lcdxio"]
    const rigs = MAKES.map((pinMap, i) => ({
        ...backpack({ bus: { address: 0x20 + i, pinMap } }),
        name: `lcd${i}`,
        code: "",
    }))
    const outcome = await runUnchecked(
        rigs,
        `for (const pinMap of ${JSON.stringify(MAKES)})
            for (let address = 0x20; address < 0x24; address++)
                await new BackpackBus({ address, pinMap: pinMap as any }).open()
        ${mark("all opened")}`
    )
    assert.equal(outcome.log.at(-1).text, "all opened")
})
