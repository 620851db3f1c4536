import { setTimeout } from "node:timers/promises"
import { Pacer } from "../simulation/live/pacer.ts"
import { stampFiles, watchOnce } from "../simulation/live/watcher.ts"
import { CompileError } from "../toolchain/compile.ts"
import { UserError } from "../common/user-error.ts"
import { interruption, isTerminal } from "../common/console.ts"
import { EXIT } from "../common/exit-codes.ts"
import { PipeView } from "./pipe-view.ts"
import { narrator, print, verdict } from "./run-lines.ts"
import type { Run } from "./run.ts"
import { Screen, type View } from "./screen.ts"

const FRAME_MS = 40

/** `sim` without --for: runs in real time until Ctrl-C, afresh after each saved change. */
export async function runLive(
    first: Run,
    restart: () => Promise<Run>,
    title: string
): Promise<number> {
    const interrupted = interruption()
    const view = isTerminal ? new Screen(title) : new PipeView()
    let run = first
    let files = run.files
    let stamps = stampFiles(files)
    let player: Player | undefined = new Player(run, view)
    try {
        for (;;) {
            let saved = false
            const stopWatching = watchOnce(
                () => files,
                stamps,
                () => (saved = true)
            )
            // Whoever reads a pipe is not there to mend a crash.
            const abandoned = (): boolean =>
                !isTerminal && !!run.simulation.crash
            try {
                while (!saved && !interrupted.aborted && !abandoned()) {
                    view.draw(run)
                    await setTimeout(FRAME_MS)
                    if (player?.failure) throw player.failure
                }
            } finally {
                stopWatching()
                player?.stop()
                player = undefined
            }
            if (interrupted.aborted) return EXIT.interrupted
            if (abandoned()) return EXIT.failed

            view.restarting(run)
            stamps = stampFiles(files) // Before compiling, so that no save is missed.
            try {
                run = await restart()
                files = run.files
                player = new Player(run, view)
            } catch (error) {
                if (!(error instanceof UserError)) throw error
                if (error instanceof CompileError)
                    files = [...files, ...error.files]
                view.problem(error.message)
            }
        }
    } finally {
        view.close(run)
        print(verdict(run))
    }
}

/** Keeps a run level with the wall clock, and tells the view what happens in it. */
class Player {
    /** What the engine threw, if it did. */
    failure?: unknown
    private readonly pacer = new Pacer(ms => this.step(ms))

    constructor(
        private readonly run: Run,
        view: View
    ) {
        const narrate = narrator()
        run.onEvent = event => narrate(event).forEach(line => view.add(line))
        view.begin(run)
    }

    stop(): void {
        this.pacer.stop()
        this.run.finish()
    }

    private step(ms: number): boolean {
        const { simulation } = this.run
        try {
            this.run.advanceTo(simulation.timeMs + ms)
        } catch (error) {
            this.failure = error
        }
        return !this.failure && !simulation.crash
    }
}
