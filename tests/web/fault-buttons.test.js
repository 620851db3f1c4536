import assert from "node:assert/strict"
import { test } from "node:test"
import { Circuit } from "../../workbench/models/circuit.ts"
import { describeDisplay } from "../../workbench/web/describe-display.ts"
import { faultButtons } from "../../workbench/web/fault-buttons.ts"
import { parseWiring } from "../../workbench/wiring/load.ts"

for (const [chip, description, hasLines] of [
    ["hd44780-pcf8574", "HD44780 16×2 · ROM A00 · PCF8574 at 0x27", true],
    ["hd44780-mcp23008", "HD44780 16×2 · ROM A00 · MCP23008 at 0x20", true],
    ["hd44780-mcp23017", "HD44780 16×2 · ROM A00 · MCP23017 at 0x20", true],
    ["aip31068", "AiP31068 16×2 · I2C 0x3E", false],
    ["st7032", "ST7032 16×2 · I2C 0x3E", false],
])
    test(`${chip} is described, and takes each of its fault buttons`, () => {
        const wiring = parseWiring({ version: 1, displays: [{ chip }] })
        const [display] = wiring.displays
        assert.equal(describeDisplay(display), description)
        const circuit = new Circuit(wiring)
        const buttons = circuit
            .faultsFor("lcd")
            .map(kind => faultButtons(display)[kind])
        for (const { fault } of buttons) circuit.inject(fault, 0)
        const labels = buttons.map(({ label }) => label)
        assert.ok(labels.includes("Cut power") && labels.includes("Hold bus"))
        assert.equal(labels.includes("Stick D5"), hasLines)
    })
