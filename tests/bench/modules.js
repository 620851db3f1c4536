import { aip31068, mcp23008, plate, st7032 } from "../support/rigs.js"
import { FULL, measure } from "./speed.js"

/** The speed table's rows for the other I2C modules, all of whose 32 cells change. */
export const MODULE_CASES = [
    ["mcp23008", "MCP23008 backpack", mcp23008(), 10],
    ["mcp23008-slow", "MCP23008 backpack", mcp23008({ kHz: 100 }), 20],
    ["plate", "MCP23017 plate", plate(), 10],
    ["aip31068", "AiP31068", aip31068(), 10],
    ["st7032", "ST7032", st7032(), 7],
].map(([id, name, rig, targetMs]) => ({
    id,
    title: `${name}, 32 cells, ${rig.kHz} kHz`,
    run: () => measure(rig, FULL),
    limit: () => targetMs,
}))
