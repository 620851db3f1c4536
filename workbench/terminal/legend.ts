import { stripVTControlCharacters } from "node:util"
import { paint } from "../common/console.ts"
import { isOutput, reading } from "../render/controls.ts"
import {
    assignKeys,
    keyLabel,
    type KeyedControl,
} from "../simulation/live/keys.ts"
import type { Simulation } from "../simulation/simulation.ts"
import type { Control } from "../simulation/types.ts"
import { harmless } from "./run-lines.ts"

const GAP = "   "

/** The outputs as lamps, such as "● heater on". */
export function outputRows(simulation: Simulation, width = Infinity): string[] {
    return flow(simulation.controls().filter(isOutput).map(lamp), width)
}

/** Each input with its keys and its value. */
export function inputRows(simulation: Simulation, width: number): string[] {
    const inputs = assignKeys(simulation.controls()).filter(
        control => !isOutput(control)
    )
    return flow(inputs.map(keyed), width)
}

/** The keys that are not a control's. */
export function commandRows(
    simulation: Simulation,
    holdsNext: boolean,
    width: number
): string[] {
    if (holdsNext)
        return [
            paint(
                "yellow",
                "Press a button's key to hold it down, and again to let go"
            ),
        ]
    const commands = [
        simulation.controls().some(({ kind }) => kind === "button") &&
            "[Space] hold a button",
        "[r] restart",
        Object.keys(simulation.settings).length > 0 && "[W] wipe settings",
        "[q] quit",
    ]
    return flow(
        commands.flatMap(text => (text ? [paint("dim", text)] : [])),
        width
    )
}

function lamp(control: Control): string {
    const text = harmless(`${control.name} ${reading(control)}`)
    return control.value ? paint("yellow", `● ${text}`) : `○ ${text}`
}

function keyed(control: KeyedControl): string {
    const { kind, keys, value } = control
    const name = harmless(control.name)
    const legend = keys.length
        ? paint("cyan", `[${keys.map(keyLabel).join(" ")}] `)
        : ""
    if (kind !== "button") return `${legend}${name} ${reading(control)}`
    return legend + (value ? paint("yellow", `${name} ●`) : `${name} ○`)
}

/** Puts as many items on each row as fit. */
function flow(items: string[], width: number): string[] {
    const rows: string[] = []
    for (const item of items) {
        const longer = rows.at(-1) + GAP + item
        if (rows.length && stripVTControlCharacters(longer).length <= width)
            rows[rows.length - 1] = longer
        else rows.push(item)
    }
    return rows
}
