import assert from "node:assert/strict"
import { simulate } from "../../workbench/simulation/simulate.ts"
import { programFor } from "./rigs.js"

/** `npm run test:pico` runs the same scenarios on the emulated Pico. */
export const ENGINE = process.env.DEVS_LCD_TEST_ENGINE ?? "vm"

/** Test options for what only the Pico engine can show. */
export const PICO_ONLY = {
    skip: ENGINE !== "pico" && "needs real timing: npm run test:pico",
}

/** Test options for what the VM shows as well, and far sooner. */
export const VM_ONLY = { skip: ENGINE !== "vm" && "runs in the VM: npm test" }

/** Runs `body` on the rigs, whatever rules it breaks. */
export function runUnchecked(rigs, body, options) {
    return simulate({ ...programFor(rigs, body), engine: ENGINE, ...options })
}

/** Runs `body` on the rigs, and expects no timing fault or other violation. */
export async function run(rigs, body, options) {
    const outcome = await runUnchecked(rigs, body, options)
    assert.deepEqual(outcome.violations, [])
    return outcome
}

/** A statement that logs `label`, for `outcome.at(label)`. */
export const mark = label => `console.log(${JSON.stringify(label)});`

/** A statement that logs the value of an expression, for `valueOf`. */
export const record = (label, expression) =>
    `console.log(${JSON.stringify(label + "=")} + JSON.stringify(${expression}));`

/** A statement that records what a piece of code throws, as "Name: message", cut to fit a Pico's log line. */
export const recordError = (label, code) => `
    try { ${code}; ${record(label, '"nothing thrown"')} }
    catch (e: any) { ${record(label, '(e.name + ": " + e.message).slice(0, 135)')} }`

/** What `record` logged. */
export function valueOf({ log }, label) {
    const line = log.find(({ text }) => text.startsWith(label + "="))
    assert.ok(line, `${label} was not recorded`)
    return JSON.parse(line.text.slice(label.length + 1))
}

/** The rows of the display called `lcd`, without their trailing spaces. */
export const linesOf = ({ glass }, name = "lcd") =>
    glass[name].lines.map(line => line.trimEnd())

/** The dots of one cell, as rows of "#" and ".". */
export const artOf = ({ glass }, column, row = 0) =>
    glass.lcd.dots[row][column].map(dots =>
        dots
            .toString(2)
            .padStart(5, "0")
            .replaceAll("0", ".")
            .replaceAll("1", "#")
    )

/** The values of the transfers of one kind: "instruction", "data" or "read". */
export const sent = ({ transfers }, kind) =>
    transfers
        .filter(transfer => transfer.kind === kind)
        .map(({ value }) => value)

/** Injects each fault at the instant that its label is logged. */
export function faultsAt(faults, display = "lcd") {
    return (text, simulation) => {
        for (const fault of [faults[text] ?? []].flat())
            simulation.inject({ display, ...fault })
    }
}
