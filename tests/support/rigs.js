// Displays for the tests: each rig is the code that builds one, and the wiring that matches.

const gp = number => `GP${number}`
const range = (from, count) => Array.from({ length: count }, (_, i) => from + i)

/** The arguments of a constructor, with pin names turned into pins. */
function literal(options) {
    return JSON.stringify(options).replace(/"(GP\d+)"/g, "pins.$1")
}

/** The part of an HD44780's options that its wiring needs too. */
function moduleOf({ columns, rows, split, rowAddresses, rom }) {
    return {
        columns,
        rows,
        split,
        rowAddresses,
        rom: rom === "ascii" ? undefined : rom,
    }
}

/** An HD44780 called `lcd` on 4 or 8 data pins. */
export function parallel({ bits = 4, rw, bus = {}, wired, ...module } = {}) {
    const lines = {
        rs: "GP8",
        e: "GP9",
        data: (bits === 4 ? range(10, 4) : [0, 1, 2, 3, ...range(10, 4)]).map(
            gp
        ),
        rw: rw ? "GP7" : undefined,
        e2: module.columns > 20 && module.rows === 4 ? "GP14" : undefined,
        ...bus,
    }
    const { busyPolling, ...wires } = lines
    const polling = busyPolling === false ? ", no polling" : ""
    return {
        title: `${bits}-bit${rw ? " with R/W" : ""}${polling}`,
        name: "lcd",
        code: `const lcd = new HD44780(new ParallelBus(${literal(lines)}), ${literal(module)})`,
        display: { chip: "hd44780", ...wires, ...moduleOf(module), ...wired },
    }
}

/** An HD44780 called `lcd` on a PCF8574. `bus` is what the program is told, `wired` what is there. */
export function backpack({ kHz = 100, bus = {}, wired, ...module } = {}) {
    return {
        title: `backpack at ${kHz} kHz`,
        name: "lcd",
        kHz,
        code: `const lcd = new HD44780(new BackpackBus(${literal(bus)}), ${literal(module)})`,
        display: {
            chip: "hd44780-pcf8574",
            ...bus,
            ...moduleOf(module),
            ...wired,
        },
    }
}

/** An HD44780 called `lcd` on an MCP23008. */
export function mcp23008({ kHz = 400, bus = {}, wired, ...module } = {}) {
    return {
        title: `MCP23008 at ${kHz} kHz`,
        name: "lcd",
        kHz,
        code: `const lcd = new HD44780(new MCP23008Bus(${literal(bus)}), ${literal(module)})`,
        display: {
            chip: "hd44780-mcp23008",
            ...bus,
            ...moduleOf(module),
            ...wired,
        },
    }
}

/** An MCP23017 plate called `lcd`. */
export function plate({ kHz = 400, wired, ...options } = {}) {
    const { address } = options
    return {
        title: `MCP23017 plate at ${kHz} kHz`,
        name: "lcd",
        kHz,
        code: `const lcd = new MCP23017Plate(${literal(options)})`,
        display: {
            chip: "hd44780-mcp23017",
            address,
            ...moduleOf(options),
            ...wired,
        },
    }
}

/** An SPLC792A called `lcd`. */
export function splc792a({ kHz = 400, ...options } = {}) {
    const { address, reset } = options
    return {
        title: `SPLC792A at ${kHz} kHz`,
        name: "lcd",
        kHz,
        code: `const lcd = new SPLC792A(${literal(options)})`,
        display: { chip: "splc792a", address, reset },
    }
}

/** An ST7032 called `lcd`. */
export function st7032({ kHz = 400, ...options } = {}) {
    const { address, reset, columns, supply } = options
    return {
        title: `ST7032 at ${kHz} kHz`,
        name: "lcd",
        kHz,
        code: `const lcd = new ST7032(${literal(options)})`,
        display: { chip: "st7032", address, reset, columns, supply },
    }
}

/** An AiP31068 called `lcd`. */
export function aip31068({ kHz = 400, wired, ...options } = {}) {
    return {
        title: `AiP31068${options.rgb ? ` (${options.rgb})` : ""} at ${kHz} kHz`,
        name: "lcd",
        kHz,
        code: `const lcd = new AiP31068(${literal(options)})`,
        display: { chip: "aip31068", ...options, ...wired },
    }
}

/** An LCM0826B called `meter`. */
export function lcm0826b({ wired, ck = "GP18", ...options } = {}) {
    const lines = { cs: "GP17", ck, cd: "GP19" }
    const { bitOrder, clockEdge, oscillator } = options
    return {
        title: "LCM0826B",
        name: "meter",
        code: `const meter = new LCM0826B(${literal({ ...lines, ...options })})`,
        display: {
            chip: "lcm0826b",
            ...lines,
            bitOrder,
            clockEdge,
            crystal: oscillator === "crystal",
            ...wired,
        },
    }
}

const PREAMBLE = `
import * as ds from "@devicescript/core"
import { pins } from "@dsboard/pico"
import {
    BackpackBus, barGraph, bigDigits, HD44780, LCM0826B, padEnd, padStart, ParallelBus,
    repeat, scanI2C, selfTest, sparkline, SPLC792A, startCharacterLcd, startMarquee,
    startSegmentIcons, startSegmentLcd, toFixed,
    AiP31068, MCP23008Bus, MCP23017Plate, ST7032, startPlateButtons,
} from "devicescript-lcd"
`

/** The `source` and `wiring` for running `body` on one rig or several. */
export function programFor(rigs, body) {
    rigs = [rigs].flat()
    const kHz = rigs.find(rig => rig.kHz)?.kHz
    const displays = rigs.map(rig => ({ name: rig.name, ...rig.display }))
    const wiring = {
        version: 1,
        i2c: kHz && { sda: "GP4", scl: "GP5", kHz },
        displays,
    }
    return {
        source: [PREAMBLE, ...rigs.map(rig => rig.code), body].join("\n"),
        wiring: JSON.parse(JSON.stringify(wiring)),
    }
}
