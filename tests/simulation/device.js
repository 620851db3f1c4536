import { simulate } from "../../workbench/simulation/simulate.ts"
import { ENGINE } from "../support/run.js"

const IMPORTS = `
import * as ds from "@devicescript/core"
import "@devicescript/gpio"
import * as servers from "@devicescript/servers"
import { deleteSetting, readSetting, writeSetting } from "@devicescript/settings"
import { pins } from "@dsboard/pico"
`

/** Runs the top-level code of a program that has no display. */
export async function start(body, options) {
    const source = IMPORTS + body
    return (await simulate({ source, engine: ENGINE, ...options })).simulation
}

/** Lets time pass, and returns what the program logged in it. */
export function logOver(simulation, ms) {
    const from = simulation.log.length
    simulation.run(ms)
    return simulation.log
        .slice(from)
        .filter(({ level }) => level === "log")
        .map(({ text }) => text)
}

/** Runs until the program logs a line that begins with `start`, and returns that line. */
export function runUntil(simulation, start) {
    let found
    const stopListening = simulation.onLog(({ text }) => {
        if (found !== undefined || !text.startsWith(start)) return
        found = text
        simulation.stop()
    })
    simulation.run(5000)
    stopListening()
    if (found === undefined)
        throw new Error(`"${start}" was not logged. ${simulation.crash ?? ""}`)
    return found
}
