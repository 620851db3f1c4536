import assert from "node:assert/strict"
import { test } from "node:test"
import { BUS_STATES } from "../../workbench/models/hd44780/chip.ts"
import { EIGHT_BITS, FOUR_BITS, ParallelRig } from "./hd44780-rig.js"
import { MS, testRule, US } from "./rig.js"

/** Makes a test's waveform run on a display that has been started. */
function started(waveform, options) {
    return value => {
        const rig = new ParallelRig(options).start()
        waveform(rig, value)
        return rig
    }
}

function twoPulses(first, second) {
    return started((rig, ns) => {
        rig.pulse(1, 4, first(ns))
        rig.pulse(1, 1, second)
    })
}

testRule(
    "e-cycle",
    "under 1000 ns",
    409,
    410,
    twoPulses(hold => ({ hold }))
)
testRule(
    "e-high-short",
    "under 450 ns",
    449,
    450,
    twoPulses(high => ({ high, hold: US }))
)
testRule(
    "e-low-short",
    "under 450 ns",
    309,
    310,
    twoPulses(hold => ({ high: US, hold }))
)
testRule(
    "address-setup",
    "under 140 ns",
    139,
    140,
    twoPulses(setUp => ({ setUp }))
)
testRule(
    "data-setup",
    "under 200 ns",
    199,
    200,
    twoPulses(dataSetUp => ({ dataSetUp }))
)

for (const [rule, pin, limit] of [
    ["address-hold", "RS", 20],
    ["address-hold", "RW", 20],
    ["data-hold", "D7", 10],
])
    testRule(
        rule,
        `${pin} held under ${limit} ns`,
        limit - 1,
        limit,
        started((rig, hold) => {
            rig.pulse(0, 0, { hold })
            rig.set(pin, 1)
        })
    )

testRule(
    "read-too-early",
    "under 360 ns after E rose",
    359,
    360,
    started((rig, delay) => rig.readPulse(0, { delay }))
)

for (const pin of ["RS", "RW"])
    testRule(
        "control-changed-while-e-high",
        pin,
        1,
        0,
        started((rig, level) => {
            rig.set("E", 1)
            rig.wait(US)
            rig.set(pin, level)
        })
    )

testRule(
    "bus-contention",
    "a data pin stays an output in a read",
    FOUR_BITS.slice(1),
    FOUR_BITS,
    started((rig, release) => rig.readPulse(0, { release }))
)

testRule(
    "bus-contention",
    "both halves of a 40x4 are read at once",
    1,
    0,
    started(
        (rig, level) => {
            rig.readPulse(0)
            rig.wait(US)
            rig.set("E", 1)
            rig.set("E2", level)
        },
        { columns: 40, rows: 4, e2: "E2" }
    )
)

// The rig adds 550 ns between one fall of E and the next rise.
for (const [what, rs, byte, oscillatorKHz, ns] of [
    ["an instruction", 0, 0x06, 190, 55_422],
    ["data", 1, 0x41, 190, 61_106],
    ["Clear", 0, 0x01, 190, 2.6 * MS],
    ["Home", 0, 0x02, 190, 2.6 * MS],
    ["an instruction", 0, 0x06, 270, 39 * US],
    ["data", 1, 0x41, 270, 43 * US],
])
    testRule(
        "written-while-busy",
        `after ${what} at ${oscillatorKHz} kHz`,
        ns - 552,
        ns - 550,
        started(
            (rig, wait) => {
                rig.write(rs, byte, wait)
                rig.print("x")
            },
            { oscillatorKHz }
        )
    )

testRule(
    "read-while-busy",
    "data, straight after the address",
    0,
    56 * US,
    started((rig, wait) => {
        rig.write(0, 0x80, wait)
        rig.read(1)
    })
)

testRule(
    "read-without-address",
    "after a write",
    [0x06],
    [0x80],
    started((rig, codes) => {
        rig.print("a")
        rig.command(...codes)
        rig.read(1)
    })
)

testRule(
    "nibble-mismatch",
    "RS",
    0,
    1,
    started((rig, rs) => {
        rig.pulse(rs, 4)
        rig.pulse(1, 1)
    })
)

testRule(
    "nibble-mismatch",
    "a status read of one nibble",
    1,
    2,
    started((rig, nibbles) => {
        for (let i = 0; i < nibbles; i++) rig.readPulse(0)
        rig.pulse(0, 8)
    })
)

for (const [functionSet, wrong, right] of [
    [0x28, 0x28, 0x27],
    [0x28, 0x68, 0x67],
    [0x20, 0x50, 0x4f],
])
    testRule(
        "no-such-address",
        `data at 0x${wrong.toString(16)}`,
        wrong,
        right,
        started((rig, address) => {
            rig.command(functionSet, 0x80 | address)
            rig.print("a")
        })
    )

testRule(
    "forbidden-setting",
    "the tall font with two lines",
    0x2c,
    0x24,
    started((rig, code) => {
        rig.command(code)
        rig.print("a")
    })
)

testRule("too-soon-after-power", "under 40 ms", 39.9 * MS, 40 * MS, power => {
    const rig = new ParallelRig()
    rig.wait(power)
    rig.pulse(0, 3)
    return rig
})

testRule(
    "start-up-wait",
    "the first, under 4.1 ms",
    4.09 * MS,
    4.1 * MS,
    wait => new ParallelRig().start({ waits: [wait, 100 * US, 62 * US] })
)
testRule("start-up-wait", "the second, under 100 µs", 99 * US, 100 * US, wait =>
    new ParallelRig().start({ waits: [4.1 * MS, wait, 62 * US] })
)

test("a write while busy is lost, and is reported with its time", () => {
    const rig = new ParallelRig().start()
    rig.write(1, 0x41, 0)
    const timeMs = (rig.ns + 140) / MS
    rig.print("BC")
    assert.equal(rig.glass.lines[0].trimEnd(), "AC")
    assert.deepEqual(rig.circuit.violations[0], {
        timeMs,
        display: "lcd",
        rule: "written-while-busy",
        message: "A write was lost: the chip was busy for another 60.6 µs",
        excused: false,
    })
})

test("the standard start-up breaks no rule from any of the 18 bus states", () => {
    assert.equal(new Set(BUS_STATES).size, 18)
    for (const data of [FOUR_BITS, EIGHT_BITS])
        for (const state of BUS_STATES) {
            const rig = new ParallelRig({ data })
            rig.chip.startIn(state)
            assert.equal(rig.chip.busState, state)
            rig.start({ power: 0, waits: [2.6 * MS, 62 * US, 62 * US] }).print(
                "ok"
            )
            assert.deepEqual(
                [state, rig.broken, rig.glass.lines[0].trimEnd()],
                [state, [], "ok"]
            )
        }
})

testRule(
    "written-while-busy",
    "the accidental Home of a recovery takes its time",
    0,
    1,
    nibble => {
        const rig = new ParallelRig()
        rig.chip.startIn(nibble)
        return rig.start({ waits: [62 * US, 2.6 * MS, 62 * US] })
    }
)
