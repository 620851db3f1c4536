import { drawTerminal } from "../render/terminal.ts"
import { paint, useColor } from "../common/console.ts"
import type { Keyboard } from "./keyboard.ts"
import { print, verdict, type Line } from "./run-lines.ts"
import type { Run } from "../simulation/live/run.ts"

/** Where a live run is shown. */
export interface View {
    /** A run is about to start. */
    begin(run: Run): void
    add(line: Line): void
    draw(run: Run): void
    /** A file has changed, and the compiler is about to hold the thread. */
    restarting(run: Run): void
    /** The changed program or wiring does not start. */
    problem(message: string): void
    close(run: Run): void
}

// The alternate screen, without cursor or line wrap; and back.
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l"
const LEAVE = "\x1b[?7h\x1b[?25h\x1b[?1049l"
const LINES_KEPT = 200
const LINES_LEFT_BEHIND = 10
const FEWEST_LOG_ROWS = 2

/** The run's displays as dots, sized for this terminal. */
export function drawGlass({ simulation }: Run, height?: number): string {
    return drawTerminal(simulation.circuit.glasses(), {
        color: useColor,
        width: process.stdout.columns || 80,
        height,
        timeMs: simulation.timeMs,
    })
}

/** The view for a terminal: a status line, the displays and the end of the log, redrawn in place. */
export class Screen implements View {
    private lines: Line[] = []
    private notice?: Line
    private stalled = false
    private shown = ""
    private readonly leave = (): void => void process.stdout.write(LEAVE)

    constructor(
        private readonly title: string,
        private readonly keyboard?: Keyboard
    ) {
        process.stdout.write(ENTER)
        process.on("exit", this.leave)
    }

    begin({ simulation }: Run): void {
        this.notice = undefined
        this.stalled = false
        this.lines = simulation.notes.map(note => ({
            text: `note: ${note}`,
            color: "yellow",
        }))
    }

    add(line: Line): void {
        if (this.lines.push(line) > LINES_KEPT) this.lines.shift()
    }

    restarting(run: Run): void {
        this.notice = { text: "Restarting...", color: "yellow" }
        this.draw(run)
    }

    problem(message: string): void {
        this.notice = { text: "Stopped: mend this and save", color: "red" }
        this.stalled = true
        this.lines = message
            .trimEnd()
            .split(/\r?\n/)
            .map(text => ({ text }))
    }

    draw(run: Run): void {
        const width = process.stdout.columns || 80
        const height = process.stdout.rows || 24
        const status = this.notice ?? verdict(run)
        const headline = status.text.slice(0, width)
        const hint = `  ${this.title}, ${this.keyboard ? "q" : "Ctrl-C"} quits`
        const hintFits = headline.length + hint.length <= width
        const rows = [
            paint(status.color, headline) +
                (hintFits ? paint("dim", hint) : ""),
        ]
        if (!this.stalled)
            rows.push(
                ...drawGlass(run, height - 1 - FEWEST_LOG_ROWS).split("\n")
            )

        // The first compile error matters most, but the last line of a log.
        const room = height - rows.length
        const log = this.lines.flatMap(line => wrap(line, width))
        if (room > 0) rows.push(...(this.stalled ? log : log.slice(-room)))

        const frame = rows
            .slice(0, height)
            .map(row => `\x1b[K${row}`)
            .join("\r\n")
        const sized = `${width}x${height}${frame}`
        if (sized === this.shown) return
        this.shown = sized
        const below = rows.length < height ? "\r\n\x1b[J" : ""
        process.stdout.write(`\x1b[H${frame}${below}`)
    }

    /** Gives the terminal back, and leaves the last of the run in its scrollback. */
    close(run: Run): void {
        process.off("exit", this.leave)
        this.leave()
        this.lines.slice(-LINES_LEFT_BEHIND).forEach(print)
        print({ text: drawGlass(run) })
    }
}

function wrap({ text, color }: Line, width: number): string[] {
    const fitting = new RegExp(`.{1,${width}}(?: |$)|.{${width}}`, "gu")
    const pieces = text.match(fitting)?.map(piece => piece.trimEnd()) ?? [""]
    return pieces.map(piece => paint(color, piece))
}
