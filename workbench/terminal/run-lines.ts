import { hex } from "../common/words.ts"
import { paint, type Color } from "../common/console.ts"
import type { Run, RunEvent } from "../simulation/live/run.ts"

/** A line of a run's story, not yet coloured. */
export interface Line {
    text: string
    color?: Color
}

const LOG_COLORS = { debug: "dim", warn: "yellow", error: "red" } as const
const REPEATS_SHOWN = 10

/** A simulated time as the first column of a line, to the microsecond. */
export function stamp(timeMs: number): string {
    return `${timeMs.toFixed(3).padStart(10)} ms`
}

/** Makes a function that words each event. One mistake can break a rule at every byte, so it drops the repeats. */
export function narrator(): (event: RunEvent) => Line[] {
    const repeats = new Map<string, number>()
    return event => {
        let line = describe(event)
        if (event.type === "violation") {
            const key = `${event.display} ${event.rule} ${event.excused}`
            const count = (repeats.get(key) ?? 0) + 1
            repeats.set(key, count)
            if (count > REPEATS_SHOWN + 1) return []
            if (count > REPEATS_SHOWN)
                line = {
                    text: `${event.display}: further ${event.rule} violations are counted, not shown`,
                    color: "dim",
                }
        }
        return [
            { ...line, text: `${stamp(event.timeMs)}  ${harmless(line.text)}` },
        ]
    }
}

function describe(event: RunEvent): Line {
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
    }
}

/** A program's log must not steer the terminal. */
function harmless(text: string): string {
    return text.replaceAll("\t", " ").replace(/\p{Cc}/gu, "\ufffd")
}

/** How the run stands: its time, its violations, and whether it has crashed. */
export function verdict({ simulation, violations, ok }: Run): Line {
    const { broken, excused } = violations
    const parts = [
        `${(simulation.timeMs / 1000).toFixed(1)} s simulated`,
        `${broken} violation${broken === 1 ? "" : "s"}`,
        excused && `${excused} excused by a fault`,
        simulation.crash && "the program crashed",
    ]
    return {
        text: parts.filter(Boolean).join(", "),
        color: ok ? "green" : "red",
    }
}

/** Prints a line to standard output. */
export function print({ text, color }: Line): void {
    process.stdout.write(`${paint(color, text)}\n`)
}
