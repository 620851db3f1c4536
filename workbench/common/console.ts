/** Whether standard output is a terminal that can be redrawn. */
export const isTerminal = !!process.stdout.isTTY && process.env.TERM !== "dumb"

/** Whether to use colour: see no-color.org. */
export const useColor = isTerminal && !process.env.NO_COLOR

const COLORS = { dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 }

/** A colour for `paint`. */
export type Color = keyof typeof COLORS

/** The text in a colour, where colour is welcome. */
export function paint(color: Color | undefined, text: string): string {
    return color && useColor ? `\x1b[${COLORS[color]}m${text}\x1b[0m` : text
}

/** Progress and advice go to standard error, so that standard output holds only the result. */
export function tell(text: string): void {
    process.stderr.write(`${text}\n`)
}

/** A signal that Ctrl-C, Windows's Ctrl-Break or a polite kill aborts, in place of ending the process. A second one ends it. */
export function interruption(): AbortSignal {
    const controller = new AbortController()
    for (const signal of ["SIGINT", "SIGTERM", "SIGBREAK"] as const)
        process.once(signal, () => controller.abort())
    return controller.signal
}
