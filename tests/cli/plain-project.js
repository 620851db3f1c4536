import { scratch } from "./scratch.js"

/** A program that writes text to an HD44780 with no driver, so that these tests are of the command alone. */
export function plainProgram(text, then = "") {
    return `import * as ds from "@devicescript/core"
import "@devicescript/gpio"
import { pins } from "@dsboard/pico"

const lines = [pins.GP10, pins.GP11, pins.GP12, pins.GP13]
function set(pin: ds.OutputPin, high: number) {
    pin.setMode(high ? ds.GPIOMode.OutputHigh : ds.GPIOMode.OutputLow)
}
function pulse(nibble: number) {
    for (let bit = 0; bit < 4; bit++) set(lines[bit], nibble & (1 << bit))
    set(pins.GP9, 1)
    set(pins.GP9, 0)
}
async function send(nibbles: number[]) {
    for (const nibble of nibbles) {
        pulse(nibble)
        await ds.sleep(10)
    }
}

set(pins.GP9, 0)
set(pins.GP8, 0)
await ds.sleep(100)
await send([3, 3, 3, 2, 2, 8, 0, 12, 0, 1, 0, 6])
set(pins.GP8, 1)
const text = ${JSON.stringify(text)}
for (let at = 0; at < text.length; at++)
    await send([text.charCodeAt(at) >> 4, text.charCodeAt(at) & 15])
console.log("shown " + text)
${then}
`
}

/** Goes on to clear the display and write at once, which the chip is too busy for. */
export const HASTY = `set(pins.GP8, 0)
for (let times = 0; times < 40; times++) pulse(times & 1)`

/** A project whose src/main.ts shows "Hi" on a display named lcd. */
export function plainProject(files = {}) {
    const data = ["GP10", "GP11", "GP12", "GP13"]
    return scratch({
        "package.json": { name: "app", version: "1.0.0" },
        "devsconfig.json": {},
        "lcd.wiring.json": {
            version: 1,
            displays: [{ chip: "hd44780", rs: "GP8", e: "GP9", data }],
        },
        "src/main.ts": plainProgram("Hi"),
        ...files,
    })
}
