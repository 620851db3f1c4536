import assert from "node:assert/strict"
import { test } from "node:test"
import { SPLC792A_ROM } from "../../workbench/models/splc792a/rom.ts"
import { codesOf, MS, testRule, US } from "./rig.js"
import { Splc792aRig } from "./splc792a-rig.js"

function started(waveform) {
    return value => {
        const rig = new Splc792aRig().start()
        waveform(rig, value)
        return rig
    }
}

function pulseReset(rig, low) {
    rig.set("RESET", 0)
    rig.wait(low)
    rig.set("RESET", 1)
}

testRule(
    "written-while-busy",
    "a Co = 0 burst at 400 kHz",
    400,
    300,
    started((rig, kHz) => rig.send([0x40, ...codesOf("abc")], kHz))
)
testRule(
    "written-while-busy",
    "under 1.17 ms after Clear",
    1.09 * MS,
    1.1 * MS,
    started((rig, wait) => {
        rig.command(0x01)
        rig.wait(wait)
        rig.print("a")
    })
)
testRule(
    "clock-too-fast",
    "over 400 kHz and 5%",
    425,
    415,
    started((rig, kHz) => rig.send([0x80, 0x06], kHz))
)
testRule(
    "malformed-control-byte",
    "low bits set",
    0x41,
    0x40,
    started((rig, control) => rig.send([control, 0x61]))
)
testRule(
    "forbidden-setting",
    "double height with two lines",
    0x3c,
    0x34,
    started((rig, code) => rig.command(code))
)
testRule(
    "forbidden-setting",
    "over 7 V between two instructions",
    [0x6f, 0x54, 0x70],
    [0x54, 0x70, 0x6f],
    started((rig, codes) => rig.command(0x39, ...codes))
)
testRule(
    "forbidden-setting",
    "over 7 V only with the follower on",
    0x6f,
    0x67,
    started((rig, code) => rig.command(0x39, code))
)
testRule(
    "no-such-address",
    "data at 0x28",
    0xa8,
    0xa7,
    started((rig, code) => rig.send([0x80, code, 0xc0, 0x61]))
)
testRule(
    "reset-pulse-short",
    "under 100 µs",
    99 * US,
    100 * US,
    started(pulseReset)
)
testRule(
    "too-soon-after-reset",
    "under 40 ms",
    39 * MS,
    40 * MS,
    started((rig, wait) => {
        pulseReset(rig, MS)
        rig.wait(wait)
        rig.command(0x38)
    })
)
testRule("too-soon-after-power", "under 40 ms", 39 * MS, 40 * MS, power =>
    new Splc792aRig().start({ power })
)
testRule(
    "too-soon-after-follower",
    "under 200 ms",
    199 * MS,
    200 * MS,
    follower => new Splc792aRig().start({ follower })
)

test("the usual set-up gives 6.0 V and shows text", () => {
    const rig = new Splc792aRig().start()
    rig.print("Hi")
    rig.send([0x80, 0xc0, 0x40, 0xf2, 0x08, 0x80], 100)
    const { lines, volts, romInferred } = rig.glass
    assert.deepEqual(
        lines.map(line => line.trimEnd()),
        ["Hi", "°←Ç"]
    )
    assert.deepEqual(
        [volts.toFixed(2), romInferred, rig.chip.quarterBias],
        ["6.01", true, true]
    )
    assert.deepEqual(rig.broken, [])
})

test("the glass needs the booster, the follower and display on", () => {
    for (const code of [0x51, 0x65, 0x08]) {
        const rig = new Splc792aRig().start()
        assert.equal(rig.glass.on, true)
        rig.command(0x39, code)
        assert.equal(rig.glass.on, false)
    }
})

test("the same codes reach CGRAM in table 0 and the contrast in table 1", () => {
    const rig = new Splc792aRig().start()
    rig.command(0x78)
    rig.data(0x15)
    assert.deepEqual([rig.chip.cgram[0x38], rig.chip.contrast], [0x15, 29])
    rig.command(0x39, 0x78)
    assert.equal(rig.chip.contrast, 24)
})

test("icons show only while they are on", () => {
    const rig = new Splc792aRig().start()
    rig.command(0x39, 0x4f)
    rig.data(0xff, 0x02)
    assert.deepEqual(rig.glass.icons, Array(16).fill(0))
    rig.command(0x5d)
    assert.deepEqual(rig.glass.icons, [2, ...Array(14).fill(0), 0x1f])
})

test("double height is one row", () => {
    const rig = new Splc792aRig().start()
    rig.command(0x34)
    rig.print("Big")
    const { rows, lines, dots, doubleHeight } = rig.glass
    assert.deepEqual(
        [rows, lines, dots.length, doubleHeight],
        [1, ["Big".padEnd(16)], 1, true]
    )
})

test("it answers neither a read nor anything while in reset, which clears it", () => {
    const rig = new Splc792aRig().start()
    rig.print("a")
    assert.equal(rig.i2cRead(0x3e), undefined)
    rig.set("RESET", 0)
    assert.equal(rig.command(0x38), 0)
    assert.deepEqual([rig.glass.on, rig.chip.ddram[0]], [false, 0x20])
})

test("every character of the ROM has dots, and no blank has", () => {
    const { text, dots } = SPLC792A_ROM
    for (let code = 0; code < 256; code++) {
        assert.equal(dots[code].length, 8)
        assert.equal(
            dots[code].some(Boolean),
            text[code] !== " ",
            `code ${code}`
        )
    }
})

test("the ROM's Ø and Φ look different", () => {
    const { text, dots } = SPLC792A_ROM
    assert.deepEqual([text[0xee], text[0x1c]], ["Ø", "Φ"])
    assert.notDeepEqual(dots[0xee], dots[0x1c])
})
