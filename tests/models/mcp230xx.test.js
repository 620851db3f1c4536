import assert from "node:assert/strict"
import { test } from "node:test"
import { parseWiring } from "../../workbench/wiring/load.ts"
import { MS, Rig } from "./rig.js"

const ADDRESS = 0x20

class McpRig extends Rig {
    constructor(chip) {
        const i2c = { sda: "SDA", scl: "SCL" }
        super(
            ...parseWiring({ version: 1, i2c, displays: [{ chip }] }).displays
        )
        this.wait(50 * MS)
    }

    write(...bytes) {
        this.i2cWrite(ADDRESS, bytes)
    }

    read(register, count = 1) {
        this.write(register)
        return Array.from({ length: count }, () => this.i2cRead(ADDRESS))
    }

    press(name, down) {
        const buttons = this.circuit.buttons()
        buttons.find(button => button.name === name).set(down, this.ns)
    }
}

const mcp23008 = () => new McpRig("hd44780-mcp23008")
const plate = () => new McpRig("hd44780-mcp23017")

test("MCP23008: after power-on all pins are inputs, and the pointer runs through 11 registers", () => {
    const rig = mcp23008()
    // GPIO shows the module's pull-ups on RS and D4 to D7.
    assert.deepEqual(
        rig.read(0, 12),
        [0xff, 0, 0, 0, 0, 0, 0, 0, 0, 0x7a, 0, 0xff]
    )
    rig.write(0x0a, 0x80)
    assert.equal(rig.glass.backlight, false)
    rig.write(0x00, 0x00)
    assert.equal(rig.glass.backlight, true)
})

test("MCP23008: a run of bytes stays on the latch only with SEQOP, which a power cut undoes", () => {
    const rig = mcp23008()
    rig.write(0x05, 0xa0)
    rig.write(0x09, 0x02, 0x08)
    assert.deepEqual(
        [0x00, 0x05, 0x0a].flatMap(at => rig.read(at)),
        [0xff, 0x20, 0x08]
    )
    rig.inject({ kind: "power-cut", forMs: 1 })
    rig.wait(50 * MS)
    rig.write(0x0a, 0x02, 0x08)
    assert.deepEqual(
        [0x00, 0x05, 0x0a].flatMap(at => rig.read(at)),
        [0x08, 0, 0x02]
    )
})

test("MCP23008: RS is on GP1, E on GP2 and the data on GP3 to GP6", () => {
    const rig = mcp23008()
    rig.write(0x05, 0x20)
    rig.write(0x00, 0x00)
    const nibbles = (rs, ...values) => {
        for (const value of values) {
            const levels = (value << 3) | (rs << 1)
            rig.write(0x0a, levels, levels | 4, levels)
            rig.wait(5 * MS)
        }
    }
    nibbles(0, 3, 3, 3, 2, 2, 8, 0, 0xc)
    nibbles(1, 4, 0xb)
    assert.equal(rig.glass.lines[0].trimEnd(), "K")
    assert.deepEqual(rig.broken, [])
})

test("MCP23017: the ports' registers alternate until BANK parts them", () => {
    const rig = plate()
    assert.deepEqual(rig.read(0, 3), [0xff, 0xff, 0])
    rig.write(0x0b, 0x20)
    rig.write(0x14, 0x01, 0x02, 0x03)
    assert.deepEqual(rig.read(0x14, 3), [0x03, 0x02, 0x03])
    rig.write(0x0a, 0xa0)
    rig.write(0x1a, 0x04, 0x06)
    assert.deepEqual(
        [0x05, 0x0a, 0x1a].flatMap(at => rig.read(at)),
        [0xa0, 0x03, 0x06]
    )
})

test("the plate's LEDs light while their pins are low outputs", () => {
    const rig = plate()
    assert.deepEqual([rig.glass.backlight, rig.glass.color], [false, [0, 0, 0]])
    rig.write(0x14, 0x80)
    rig.write(0x00, 0x3f, 0xfe)
    assert.deepEqual(
        [rig.glass.brightness, rig.glass.color],
        [1, [255, 0, 255]]
    )
})

test("the plate's buttons ground their pins, which need the expander's pull-ups", () => {
    const rig = plate()
    assert.deepEqual(rig.read(0x12), [0])
    rig.write(0x0c, 0x1f)
    const seen = ["select", "right", "down", "up", "left"].flatMap(name => {
        rig.press(name, true)
        const levels = rig.read(0x12)
        rig.press(name, false)
        return levels
    })
    assert.deepEqual(seen, [0x1e, 0x1d, 0x1b, 0x17, 0x0f])
})

test("the expander's outputs fight a chip that is being read", () => {
    const rig = plate()
    rig.write(0x01, 0x00)
    rig.write(0x15, 0x40)
    rig.write(0x15, 0x60)
    assert.deepEqual(rig.broken, ["bus-contention"])
})
