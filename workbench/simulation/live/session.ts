import { setImmediate } from "node:timers/promises"
import { CompileError } from "../../toolchain/compile.ts"
import type { Simulation } from "../simulation.ts"
import { Pacer } from "./pacer.ts"
import { Run } from "./run.ts"
import type { Script } from "./script.ts"
import { isGenerated, projectFiles, setUpFiles } from "./watched-files.ts"
import { stampFiles, watchOnce } from "./watcher.ts"

/** The program to keep running. */
export interface SessionOptions extends Script {
    /** Reads the wiring, compiles and powers on. Called again at each save. */
    start: () => Promise<Simulation>
    project: string
    /** More files whose saving restarts the program, as absolute paths. They need not exist. */
    watch?: string[]
}

/** Where the program is in its life. */
export type Phase = "compiling" | "running" | "failed" | "crashed"

/** Keeps the latest saved version of a program running in real time. */
export class Session {
    /** The latest run. It stays on show, stopped, while its successor fails to compile. */
    run?: Run
    phase: Phase = "compiling"
    /** What was thrown, where the start has failed or the engine has given up. */
    error?: unknown

    private readonly listeners = new Set<() => void>()
    private pacer?: Pacer
    private filesRead: string[] = []
    private stopWatching?: () => void
    private restarting?: Promise<void>
    private closed = false

    constructor(private readonly options: SessionOptions) {}

    /** Simulated time over real time, lately. */
    get pace(): number {
        return this.pacer?.pace ?? 1
    }

    /** Calls back at each new phase, and so before a new run's first step. Returns a function that unsubscribes. */
    onPhase(listener: () => void): () => void {
        this.listeners.add(listener)
        return () => this.listeners.delete(listener)
    }

    /** Compiles the program and runs it from power-on. A failure is a phase, not a rejection. */
    restart(): Promise<void> {
        return (this.restarting ??= this.startAfresh().finally(() => {
            this.restarting = undefined
        }))
    }

    async close(): Promise<void> {
        this.closed = true
        await this.restarting
        this.halt()
    }

    private halt(): void {
        this.stopWatching?.()
        this.pacer?.stop()
        this.run?.end()
    }

    private enter(phase: Phase, error?: unknown): void {
        this.phase = phase
        this.error = error
        for (const listener of this.listeners) listener()
    }

    private async startAfresh(): Promise<void> {
        const { start, project, watch = [] } = this.options
        const watched = (others: typeof projectFiles) => (): string[] => [
            ...this.filesRead,
            ...watch,
            ...others(project),
        ]
        // Stamped first, so that a save during the compile is not missed.
        const before = stampFiles(watched(projectFiles)())
        try {
            this.halt()
            this.enter("compiling")
            await setImmediate() // Compiling holds the thread, so let that news get out.
            if (this.closed) return
            this.begin(await start())
        } catch (error) {
            if (error instanceof CompileError) this.noteFilesRead(error.files)
            this.enter("failed", error)
        }
        // After a failed start, the mend may be in any file, or in one yet to be made.
        const others = this.phase === "failed" ? projectFiles : setUpFiles
        this.stopWatching = watchOnce(watched(others), before, () =>
            this.restart()
        )
    }

    private begin(simulation: Simulation): void {
        this.noteFilesRead(simulation.files)
        const run = (this.run = new Run(simulation, this.options))
        this.enter("running")
        this.pacer = new Pacer(ms => {
            try {
                run.advanceTo(simulation.timeMs + ms)
                if (simulation.crash) this.enter("crashed")
            } catch (error) {
                this.enter("crashed", error)
            }
            return this.phase === "running"
        })
    }

    private noteFilesRead(files: string[]): void {
        const { project } = this.options
        this.filesRead = files.filter(file => !isGenerated(project, file))
    }
}
