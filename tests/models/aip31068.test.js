import assert from "node:assert/strict"
import { test } from "node:test"
import { codesOf, MS, Rig, testRule, US } from "./rig.js"

function started(rgb, power = 40 * MS) {
    const rig = new Rig({
        chip: "aip31068",
        name: "lcd",
        columns: 16,
        rows: 2,
        address: 0x3e,
        rgb,
    })
    rig.wait(power)
    rig.i2cWrite(0x3e, [0x80, 0x28, 0x80, 0x0c])
    return rig
}

test("AiP31068: it shows ROM A00, with no voltage to set up", () => {
    const rig = started()
    rig.i2cWrite(0x3e, [0x80, 0xc0, 0x40, ...codesOf("21"), 0xdf, 0xf4])
    assert.equal(rig.glass.lines[1].trimEnd(), "21°Ω")
    assert.deepEqual([rig.glass.brightness, rig.glass.color], [1, undefined])
    assert.deepEqual(rig.broken, [])
})

testRule(
    "too-soon-after-power",
    "an AiP31068 needs 40 ms",
    39 * MS,
    40 * MS,
    power => started(undefined, power)
)

testRule(
    "written-while-busy",
    "at 400 kHz, a control byte between two bytes is too little for an AiP31068",
    400,
    100,
    kHz => {
        const rig = started()
        rig.wait(MS)
        rig.i2cWrite(0x3e, [0xc0, 0x41, 0xc0, 0x42], kHz)
        return rig
    }
)

testRule(
    "written-while-busy",
    "an AiP31068 clears in 2.17 ms",
    1800 * US,
    1900 * US,
    wait => {
        const rig = started()
        rig.i2cWrite(0x3e, [0x00, 0x01])
        rig.wait(wait)
        rig.i2cWrite(0x3e, [0x40, 0x41])
        return rig
    }
)

const light = ({ glass }) => [glass.brightness, glass.color]

for (const [rgb, address] of [
    ["grove-v4", 0x62],
    ["waveshare", 0x60],
])
    test(`${rgb}: the PCA9633 is dark until it is woken and its outputs are enabled`, () => {
        const rig = started(rgb)
        rig.i2cWrite(address, [0x82, 0, 64, 128])
        rig.i2cWrite(address, [0x08, 0xff])
        assert.deepEqual(light(rig), [0, [0, 0, 0]])
        rig.i2cWrite(address, [0x00, 0x00])
        assert.deepEqual(light(rig), [0.5, [255, 128, 0]])
        rig.i2cWrite(address, [0x06, 128])
        assert.deepEqual(light(rig), [0.25, [255, 128, 0]])
        rig.inject({ kind: "power-cut", forMs: 1 })
        rig.wait(2 * MS)
        assert.equal(rig.glass.backlight, false)
    })

test("grove-v5: a channel of the SGM31323 glows at a current of 0, until it is switched off", () => {
    const rig = started("grove-v5")
    rig.i2cWrite(0x30, [0x04, 0x15])
    rig.i2cWrite(0x30, [0x08, 191])
    assert.deepEqual(light(rig), [1, [1, 1, 255]])
    rig.i2cWrite(0x30, [0x04, 0x10])
    assert.deepEqual(light(rig), [1, [0, 0, 255]])
    rig.i2cWrite(0x30, [0x00, 0x07])
    assert.equal(rig.glass.backlight, false)
})

test("a held bus stalls and fails every transfer, to any device, until it is let go", () => {
    const rig = started("waveshare")
    const state = () => [
        rig.circuit.i2c.stallNs(rig.ns),
        rig.i2cWrite(0x60, [0]),
    ]
    rig.inject({ kind: "held-bus", forMs: 20 })
    rig.inject({ kind: "held-bus", stallMs: 1000, forMs: 10 })
    assert.deepEqual(state(), [1000 * MS, 0])
    rig.wait(10 * MS)
    assert.deepEqual(state(), [13 * MS, 0])
    rig.wait(10 * MS)
    assert.deepEqual(state(), [0, 2])
})
