import assert from "node:assert/strict"
import { test } from "node:test"
import { BUS_STATES } from "../../workbench/models/hd44780/chip.ts"
import { BackpackRig, MJKDZ, YWROBOT } from "./hd44780-rig.js"
import { testRule } from "./rig.js"

const [RS, RW, E] = [1, 2, 4]

/** Sends port bytes to a started display, whose ports then are 0x68. */
function afterStart(bytes) {
    const rig = new BackpackRig().start()
    rig.send(...bytes)
    return rig
}

testRule(
    "address-setup",
    "RS changes as E rises",
    [0x40 | RS | E, 0x40 | RS],
    [RS, 0x40 | RS | E, 0x40 | RS],
    afterStart
)
testRule(
    "address-hold",
    "RS changes as E falls",
    [0x80 | E, 0x80 | RS],
    [0x80 | E, 0x80, 0x80 | RS],
    afterStart
)
testRule(
    "data-hold",
    "data changes as E falls",
    [0x80 | E, 0x00],
    [0x80 | E, 0x80, 0x00],
    afterStart
)

testRule(
    "bus-contention",
    "a port is low while the chip drives it high",
    0xd0,
    0x20,
    data =>
        // The first nibble of a space is 0010.
        afterStart([data | RS | RW, data | RS | RW | E])
)

testRule(
    "address-hold",
    "the first byte after power-on drops RS and R/W with E",
    [0x00],
    [0xff & ~E, 0x00],
    bytes => {
        const rig = new BackpackRig()
        rig.send(...bytes)
        return rig
    }
)

testRule(
    "written-while-busy",
    "1 MHz outruns the chip and 400 kHz does not",
    1000,
    400,
    kHz => {
        const rig = new BackpackRig().start()
        const character = [
            RS,
            0x40 | RS | E,
            0x40 | RS,
            0x10 | RS | E,
            0x10 | RS,
        ]
        rig.i2cWrite(0x27, [...character, RS, ...character], kHz)
        return rig
    }
)

for (const [make, pinMap] of Object.entries({ YWROBOT, MJKDZ }))
    test(`${make}: writes, reads and switches the backlight`, () => {
        const rig = new BackpackRig(pinMap).start()
        rig.print("Hi")
        rig.command(0x81)
        assert.deepEqual([rig.read(1), rig.read(0)], [0x69, 0x02])
        assert.deepEqual(
            [rig.glass.lines[0].trimEnd(), rig.glass.backlight],
            ["Hi", true]
        )
        rig.send(rig.ports(0, 0, 0) ^ (1 << pinMap.backlight))
        assert.equal(rig.glass.backlight, false)
        assert.deepEqual(rig.broken, [])
    })

test("at power-on the chip is in a read, and an active-high backlight port reads low", () => {
    const rig = new BackpackRig()
    assert.equal(rig.i2cRead(0x27), 0x27)
    rig.send(0xff & ~E)
    assert.equal(rig.i2cRead(0x27), 0xf3)
    assert.equal(rig.chip.busState, "8-bit")
    assert.equal(new BackpackRig(MJKDZ).i2cRead(0x27), 0xf2)
})

test("start-up works from all 18 bus states", () => {
    for (const state of BUS_STATES) {
        const rig = new BackpackRig()
        rig.chip.startIn(state)
        rig.start().print("ok")
        assert.deepEqual(
            [state, rig.broken, rig.glass.lines[0].trimEnd()],
            [state, [], "ok"]
        )
    }
})
