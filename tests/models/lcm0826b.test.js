import assert from "node:assert/strict"
import { test } from "node:test"
import { LcmRig } from "./lcm0826b-rig.js"
import { MS, testRule, US } from "./rig.js"

function ready(waveform, options) {
    return value => {
        const rig = new LcmRig(options).ready()
        waveform(rig, value)
        return rig
    }
}

const sendFrame = ready((rig, bytes) => rig.frame(...bytes))

testRule("too-soon-after-power", "under 200 ms", 199 * MS, 200 * MS, power =>
    new LcmRig().start({ power })
)
testRule("no-reset-pulses", "only one", 1, 2, pulses =>
    new LcmRig().start({ pulses })
)
testRule("no-reset-pulses", "10 µs or less", 9 * US, 9.1 * US, pulse =>
    new LcmRig().start({ pulse })
)
testRule(
    "not-initialised",
    "an init command is missing",
    [0x35, 0x00],
    [0x34, 0x80],
    last => {
        const rig = new LcmRig().start({
            init: [[0x31, 0xd3], [0x35, 0x00], last],
        })
        rig.frame(0x32, 0x30)
        return rig
    }
)
testRule("no-crystal", "none is fitted", false, true, crystal => {
    const rig = new LcmRig({ crystal }).ready()
    rig.frame(0x32, 0xf1)
    assert.equal(rig.glass.on, crystal)
    return rig
})
for (const code of [0x70, 0x10, 0x32])
    testRule(
        "forbidden-setting",
        `code 0x${code.toString(16)}`,
        [0x32, code],
        [0x32, 0x3d],
        sendFrame
    )
testRule("undefined-mode", "mode 100", [0x24], [0x26], sendFrame)
testRule("no-such-address", "address 32", [0xa0, 1], [0x9f, 1], sendFrame)
testRule("garbled-frame", "no command", [0x33], [0x00], sendFrame)
testRule(
    "garbled-frame",
    "two commands in one",
    [0x20, 0x20],
    [0x20],
    sendFrame
)
testRule(
    "garbled-frame",
    "data over a nibble",
    [0x80, 0x1f],
    [0x80, 0x0f],
    sendFrame
)
testRule("garbled-frame", "an address alone", [0x80], [0x80, 0], sendFrame)
testRule(
    "continuous-write",
    "on a module without them",
    false,
    true,
    continuousWrites => {
        const rig = new LcmRig({ continuousWrites }).ready()
        rig.frame(0x83, 1, 2, 3)
        assert.deepEqual(
            [...rig.chip.ram.slice(3, 6)],
            continuousWrites ? [1, 2, 3] : [1, 0, 0]
        )
        return rig
    }
)
testRule(
    "clock-too-fast",
    "over 300 kHz",
    1660,
    1670,
    ready((rig, halfClock) => {
        rig.halfClock = halfClock
        rig.frame(0x20)
    })
)
testRule(
    "partial-byte",
    "seven bits",
    7,
    8,
    ready((rig, bits) => {
        rig.select()
        rig.writeByte(0x20, bits)
        rig.deselect()
    })
)
testRule(
    "bus-contention",
    "CD stays an output in a read",
    false,
    true,
    ready((rig, release) => {
        rig.frame(0x21)
        rig.select()
        rig.writeByte(0x80)
        rig.readByte(release)
        rig.deselect()
    })
)
for (const pin of ["CS", "CK", "CD"])
    testRule(
        "line-left-low",
        `${pin} for over 5 ms`,
        5.1 * MS,
        4.9 * MS,
        ready((rig, ns) => {
            rig.set(pin, 0)
            rig.wait(ns)
            rig.set(pin, 1)
            rig.wait(10 * MS)
        })
    )
testRule(
    "line-left-low",
    "a long frame is fine while it is clocked",
    6 * MS,
    2 * MS,
    ready((rig, halfClock) => {
        rig.halfClock = halfClock
        rig.frame(0x20)
    })
)

for (const bitOrder of ["msb", "lsb"])
    for (const clockEdge of ["rising", "falling"])
        test(`the six access modes, ${bitOrder} first on the ${clockEdge} edge`, () => {
            const rig = new LcmRig({
                bitOrder,
                clockEdge,
                continuousWrites: true,
            }).ready()
            for (const [mode, items, read, ram] of [
                [0, [1, 12], [], [1, 12]],
                [1, ["read", "read"], [1, 12], [1, 12]],
                [2, ["read", 3, "read", 4], [1, 12], [3, 4]],
                [3, [5, "read", 6, "read"], [5, 6], [5, 6]],
                [6, [7, 8], [], [8, 6]],
                [7, ["read", "read"], [8, 8], [8, 6]],
            ]) {
                rig.frame(0x20 | mode)
                assert.deepEqual(rig.frame(0x85, ...items), read)
                assert.deepEqual([...rig.chip.ram.slice(5, 7)], ram)
            }
            assert.deepEqual(rig.broken, [])
        })

test("the wrong bit order or edge is reported and changes nothing", () => {
    for (const wrong of [{ bitOrder: "lsb" }, { clockEdge: "falling" }]) {
        const rig = Object.assign(new LcmRig(), wrong)
        const garbage = [...rig.chip.ram]
        rig.ready()
        assert.ok(rig.broken.includes("garbled-frame"))
        assert.deepEqual([rig.glass.on, [...rig.chip.ram]], [false, garbage])
    }
})

test("digits and points are where the manual's table has them", () => {
    const rig = new LcmRig().ready()
    // From address 3 on: 0, 4, DP6 with the 7 that it follows, 1.
    rig.store(3, 0b1011, 0b1110, 0b1110, 0b0101, 0b1010, 0b1000, 0b1010)
    rig.store(17, 0b0100)
    assert.equal(rig.glass.text, "-   17.40")
    assert.deepEqual(rig.glass.digits, [0x40, 0, 0, 0, 0x06, 0x87, 0x66, 0x3f])
    rig.store(3, 0b1001, 0b0001, 0, 0, 0, 1, 0, 1)
    assert.equal(rig.glass.text, "-   . .  .?")
})

test("each legend has its own bit", () => {
    const rig = new LcmRig().ready()
    const table = {
        0: ["heat", "hour", undefined, "flow"],
        1: ["wattHours", "per", "celsius", undefined],
        2: ["kilo", "cubicMetres", "megajoules", "error"],
        12: { 3: "return" },
        14: { 3: "supply" },
        16: { 3: "total" },
        18: { 3: "remaining" },
    }
    for (const [address, row] of Object.entries(table))
        for (const [column, legend] of Object.entries(row)) {
            rig.store(Number(address), 8 >> column)
            assert.deepEqual(
                [rig.glass.icons, rig.glass.text.trim()],
                [legend ? [legend] : [], ""]
            )
            rig.store(Number(address), 0)
        }
})

test("RAM is garbage at power-on, standby keeps it, and driver reset clears it", () => {
    const rig = new LcmRig().start()
    rig.frame(0x32, 0x30)
    const garbage = rig.glass
    assert.ok(garbage.digits.some(Boolean))
    rig.frame(0x32, 0x00)
    assert.deepEqual([rig.glass.on, rig.glass.text.trim()], [false, ""])
    rig.frame(0x32, 0x30)
    assert.deepEqual(rig.glass, garbage)
    rig.frame(0x01)
    assert.deepEqual(
        [rig.chip.initialised, rig.glass.on, rig.chip.ram.some(Boolean)],
        [false, false, false]
    )
})

test("INT is an open-collector square wave at the four rates", () => {
    for (const [code, hertz] of [
        [0x31, 48],
        [0x35, 12],
        [0x39, 3],
        [0x3d, 1.5],
        [0x30, 0],
        [0x01, 0],
    ]) {
        const rig = new LcmRig().ready()
        rig.frame(0x32, code)
        assert.equal(rig.get("INT"), 0, "nothing pulls it up")
        rig.circuit.drive("INT", "pull-up", rig.ns)
        let samples = ""
        for (let ms = 0; ms < 2000; ms++, rig.wait(MS))
            samples += rig.get("INT")
        assert.equal(samples.split("10").length - 1, 2 * hertz)
    }
})
