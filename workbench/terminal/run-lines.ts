import { hex } from "../common/words.ts"
import { paint, tell, type Color } from "../common/console.ts"
import { reading } from "../render/controls.ts"
import type { Run, RunEvent } from "../simulation/live/run.ts"

/** A line of a run's story, not yet coloured. */
export interface Line {
    text: string
    color?: Color
}

const LOG_COLORS = { debug: "dim", warn: "yellow", error: "red" } as const
const VIOLATIONS_SHOWN = 10
const CHANGES_SHOWN = 100

/** A simulated time as the first column of a line, to the microsecond. */
export function stamp(timeMs: number): string {
    return `${timeMs.toFixed(3).padStart(10)} ms`
}

/** Makes a function that words each event. One mistake can break a rule at every byte, and a lamp can blink all day, so it drops the repeats. */
export function narrator(run: Run): (event: RunEvent) => Line[] {
    const repeats = new Map<string, number>()
    return event => {
        const limit = limitOf(event)
        const count = limit ? (repeats.get(limit.key) ?? 0) + 1 : 0
        if (limit) repeats.set(limit.key, count)
        if (limit && count > limit.shown + 1) return []
        const line: Line =
            limit && count > limit.shown
                ? { text: limit.text, color: "dim" }
                : describe(event, run)
        return [
            { ...line, text: `${stamp(event.timeMs)}  ${harmless(line.text)}` },
        ]
    }
}

/** How many such events are shown, and what is said in place of the rest. */
function limitOf(
    event: RunEvent
): { key: string; shown: number; text: string } | undefined {
    if (event.type === "violation")
        return {
            key: `${event.display} ${event.rule} ${event.excused}`,
            shown: VIOLATIONS_SHOWN,
            text: `${event.display}: further ${event.rule} violations are counted, not shown`,
        }
    if (event.type === "output")
        return {
            key: event.name,
            shown: CHANGES_SHOWN,
            text: `output ${event.name}: further changes are not shown`,
        }
}

function describe(event: RunEvent, { simulation }: Run): Line {
    switch (event.type) {
        case "log":
            if (event.level === "log") return { text: event.text }
            return {
                text: `${event.level}: ${event.text}`,
                color: LOG_COLORS[event.level],
            }
        case "violation":
            return {
                text: `${event.display}: ${event.excused ? "excused violation" : "VIOLATION"} ${event.rule}: ${event.message}`,
                color: event.excused ? "dim" : "red",
            }
        case "transfer":
            return {
                text: `${event.display}: ${hex(event.value)}  ${event.meaning}`,
                color: "dim",
            }
        case "fault":
            return { text: `fault ${event.text}`, color: "yellow" }
        case "note":
            return noteLine(event.text)
        case "input":
            return { text: `input ${event.text}`, color: "cyan" }
        case "output": {
            const { name, value } = event
            const control = simulation.controls().find(it => it.name === name)
            const state = control ? reading({ ...control, value }) : value
            return { text: `output ${name} ${state}`, color: "cyan" }
        }
    }
}

/** One of the simulation's notes. */
export function noteLine(note: string): Line {
    return { text: `note: ${harmless(note)}`, color: "yellow" }
}

/** Prints a run's events as they happen. Notes are advice, and go to standard error. */
export function printer(run: Run, quiet = false): (event: RunEvent) => void {
    const narrate = narrator(run)
    for (const note of run.simulation.notes) tell(noteLine(note).text)
    return event => {
        if (event.type === "note") tell(noteLine(event.text).text)
        else if (!quiet) narrate(event).forEach(print)
    }
}

/** A program's log must not steer the terminal. */
export function harmless(text: string): string {
    return text.replaceAll("\t", " ").replace(/\p{Cc}/gu, "\ufffd")
}

/** How the run stands: its time, its violations and notes, and whether it has crashed. */
export function verdict({ simulation, violations, ok }: Run): Line {
    const { broken, excused } = violations
    const notes = simulation.notes.length
    const parts = [
        `${(simulation.timeMs / 1000).toFixed(1)} s simulated`,
        `${broken} violation${broken === 1 ? "" : "s"}`,
        excused && `${excused} excused by a fault`,
        notes > 0 && `${notes} note${notes === 1 ? "" : "s"}`,
        simulation.starved && "the main loop was starved",
        simulation.crash && "the program crashed",
    ]
    return {
        text: parts.filter(Boolean).join(", "),
        color: !ok ? "red" : notes ? "yellow" : "green",
    }
}

/** Prints a line to standard output. */
export function print({ text, color }: Line): void {
    process.stdout.write(`${paint(color, text)}\n`)
}
