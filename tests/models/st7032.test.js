import assert from "node:assert/strict"
import { test } from "node:test"
import { MS, Rig, testRule } from "./rig.js"

function started(supply, ...voltage) {
    const rig = new Rig({
        chip: "st7032",
        name: "lcd",
        columns: 8,
        rows: 2,
        address: 0x3e,
        supply,
    })
    const command = (...codes) => rig.i2cWrite(0x3e, [0x00, ...codes])
    rig.wait(40 * MS)
    command(0x38, 0x39, 0x14, ...voltage)
    rig.wait(200 * MS)
    command(0x38, 0x0c)
    return rig
}

test("ST7032: the usual settings for 3.3 V and for 5 V both make 4.5 V", () => {
    for (const rig of [
        started(3.3, 0x70, 0x56, 0x6c),
        started(5, 0x79, 0x50, 0x6c),
    ]) {
        assert.deepEqual(
            [rig.glass.on, rig.glass.volts.toFixed(1), rig.glass.columns],
            [true, "4.5", 8]
        )
        assert.deepEqual(rig.broken, [])
    }
})

test("ST7032: at 3.3 V the glass stays blank without the booster", () =>
    assert.equal(started(3.3, 0x70, 0x52, 0x6c).glass.on, false))

testRule(
    "forbidden-setting",
    "an ST7032's booster is on at 5 V",
    0x54,
    0x50,
    power => started(5, 0x79, power, 0x6c)
)
testRule(
    "forbidden-setting",
    "an ST7032 makes over 7 V",
    0x6f,
    0x6d,
    follower => started(3.3, 0x70, 0x56, follower)
)
