import type { Fault } from "../models/types.ts"
import type { DisplayWiring } from "../wiring/types.ts"

/** A fault as the page offers it. */
export interface FaultButton {
    label: string
    /** What happens, in a sentence. */
    effect: string
    fault: Fault
}

/** Long enough to see, and every fault ends by itself so that one can watch the display heal. */
const forMs = 2000
const LASTING = `for ${forMs / 1000} s`

/** The page's version of each kind of fault, for one display. */
export function faultButtons(
    wiring: DisplayWiring
): Record<Fault["kind"], FaultButton> {
    const display = wiring.name
    const [line, neighbour] = linesOf(wiring)
    return {
        "stray-pulse": {
            label: "Stray pulse",
            effect: "Noise clocks the chip once",
            fault: { display, kind: "stray-pulse" },
        },
        scramble: {
            label: "Scramble",
            effect: "The chip's memory and settings turn to noise",
            fault: { display, kind: "scramble" },
        },
        "power-cut": {
            label: "Cut power",
            effect: "The module loses power for 0.5 s",
            fault: { display, kind: "power-cut", forMs: 500 },
        },
        unplug: {
            label: "Unplug",
            effect: `The module is disconnected ${LASTING}`,
            fault: { display, kind: "unplug", forMs },
        },
        nack: {
            label: "NACK",
            effect: `The chip acknowledges nothing ${LASTING}`,
            fault: { display, kind: "nack", forMs },
        },
        "held-bus": {
            label: "Hold bus",
            effect: `SDA is held low ${LASTING}`,
            fault: { display, kind: "held-bus", forMs },
        },
        "stuck-line": {
            label: `Stick ${line.toUpperCase()}`,
            effect: `${line.toUpperCase()} is held low ${LASTING}`,
            fault: { display, kind: "stuck-line", line, level: 0, forMs },
        },
        "shorted-lines": {
            label: "Short lines",
            effect: `${line.toUpperCase()} touches ${neighbour.toUpperCase()} ${LASTING}`,
            fault: {
                display,
                kind: "shorted-lines",
                lines: [line, neighbour],
                forMs,
            },
        },
        "stuck-busy": {
            label: "Stay busy",
            effect: `The chip stays busy ${LASTING}`,
            fault: { display, kind: "stuck-busy", forMs },
        },
        "slow-oscillator": {
            label: "Slow clock",
            effect: `The oscillator drops to 50 kHz ${LASTING}`,
            fault: { display, kind: "slow-oscillator", kHz: 50, forMs },
        },
    }
}

function linesOf({ chip }: DisplayWiring): [string, string] {
    return chip === "lcm0826b" ? ["cd", "ck"] : ["d5", "d6"]
}
