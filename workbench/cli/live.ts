import { setTimeout } from "node:timers/promises"
import { describeGlass } from "../render/terminal.ts"
import { CompileError } from "../toolchain/compile.ts"
import { UserError } from "../user-error.ts"
import { interruption, isTerminal, tell } from "./console.ts"
import { EXIT } from "./exit-codes.ts"
import { FileWatch } from "./file-watch.ts"
import { narrator, print, stamp, verdict } from "./run-lines.ts"
import type { Run } from "./run.ts"
import { Screen, type View } from "./screen.ts"

const FRAME_MS = 40
/** An engine that falls behind real time slips, so that the view keeps moving. */
const LONGEST_STEP_MS = 100

/** `sim` without --for: runs in real time until Ctrl-C, afresh after each saved change. */
export async function runLive(
    first: Run,
    restart: () => Promise<Run>,
    title: string
): Promise<number> {
    const interrupted = interruption()
    const view = isTerminal ? new Screen(title) : new Stream()
    const sources = new FileWatch()
    const over = (): boolean => interrupted.aborted || sources.changed()

    /** Shows the ended run until a saved change gives one that starts. */
    async function nextRun(ended: Run): Promise<Run | undefined> {
        for (;;) {
            while (!over()) {
                view.draw(ended)
                await setTimeout(FRAME_MS)
            }
            if (interrupted.aborted) return undefined
            view.restarting(ended)
            sources.reset()
            try {
                return await restart()
            } catch (error) {
                if (!(error instanceof UserError)) throw error
                if (error instanceof CompileError) sources.add(error.files)
                view.problem(error.message)
            }
        }
    }

    let run = first
    try {
        for (;;) {
            sources.add(run.files)
            await play(run, view, over)
            run.finish()
            // Whoever reads a pipe is not there to mend the program.
            if (run.simulation.crash && !isTerminal) return EXIT.failed
            const next = await nextRun(run)
            if (!next) return EXIT.interrupted
            run = next
        }
    } finally {
        view.close(run)
        print(verdict(run))
    }
}

/** Keeps the run level with the wall clock until it crashes or `over` says so. */
async function play(run: Run, view: View, over: () => boolean): Promise<void> {
    const narrate = narrator()
    run.onEvent = event => narrate(event).forEach(line => view.add(line))
    view.begin(run)
    let last = performance.now()
    while (!run.simulation.crash && !over()) {
        const now = performance.now()
        const step = Math.min(now - last, LONGEST_STEP_MS)
        last = now
        run.advanceTo(run.simulation.timeMs + step)
        view.draw(run)
        await setTimeout(Math.max(0, now + FRAME_MS - performance.now()))
    }
}

/** The view for a pipe: plain lines, and the glass whenever it changes. */
class Stream implements View {
    private shown = ""
    readonly add = print

    begin(): void {
        this.shown = ""
    }

    draw({ simulation }: Run): void {
        const glass = describeGlass(simulation.circuit.glasses())
        if (glass !== this.shown)
            print({ text: `${stamp(simulation.timeMs)}\n${glass}` })
        this.shown = glass
    }

    restarting(): void {
        tell("A file changed: restarting...")
    }

    problem(message: string): void {
        tell(`error: ${message}`)
    }

    close(run: Run): void {
        this.draw(run)
    }
}
