import { setTimeout as sleep } from "node:timers/promises"
import type { TimedFault } from "../simulation/live/fault-schedule.ts"
import {
    projectFiles,
    stampFiles,
    watchOnce,
} from "../simulation/live/watcher.ts"
import type { Simulation } from "../simulation/simulation.ts"
import { CompileError } from "../toolchain/compile.ts"
import { UserError } from "../common/user-error.ts"
import type { Action } from "./actions.ts"
import type { Snapshot, Status } from "./protocol.ts"
import { describeError, Run } from "./run.ts"

/** The program to keep running. */
export interface SessionOptions {
    /** Reads the wiring, compiles and starts afresh, with `jacdac: true`. Called again at each save. */
    start: () => Promise<Simulation>
    project: string
    /** More files whose saving restarts the program, as absolute paths. */
    watch?: string[]
    faults?: TimedFault[]
}

/** Compiling blocks the server, so the page gets this long to hear that it has begun. */
const NOTICE_MS = 100
/** The compiler writes these itself, so watching them would restart for ever. */
const GENERATED = /[\\/](@devicescript|@dsboard|\.devicescript)[\\/]/

/** Keeps the latest saved version of a program running. */
export class Session {
    /** The latest run. It stays on show, stopped, while its successor fails to compile. */
    run?: Run
    /** Set unless `run` is the current program. */
    private interruption?: Status
    private filesRead: string[] = []
    private stopWatching?: () => void
    private restarting?: Promise<void>
    private closed = false

    constructor(private readonly options: SessionOptions) {
        this.restart()
    }

    snapshot(): Partial<Snapshot> {
        const snapshot = this.run?.snapshot()
        if (!this.interruption) return { ...snapshot }
        return { ...snapshot, status: this.interruption, services: [] }
    }

    act(action: Action): void {
        if (action.do === "restart") return this.restart()
        if (!this.run || this.interruption || this.run.crash !== undefined)
            throw new UserError("The program is not running.")
        if (action.do === "fault")
            this.run.pressFault(action.display, action.kind)
        else this.run.services.write(action)
    }

    async close(): Promise<void> {
        this.closed = true
        await this.restarting
        this.halt()
    }

    private halt(): void {
        this.stopWatching?.()
        this.run?.stop()
    }

    private restart(): void {
        this.restarting ??= this.startAfresh().finally(() => {
            this.restarting = undefined
        })
    }

    private async startAfresh(): Promise<void> {
        const { start, project, watch = [], faults = [] } = this.options
        this.halt()
        this.interruption = { phase: "compiling", notes: [] }
        await sleep(NOTICE_MS)
        if (this.closed) return

        // Stamped first, so that a save during the compile is not missed.
        const before = stampFiles(this.anyFile())
        let watched = (): string[] => this.anyFile()
        try {
            const simulation = await start()
            this.noteFilesRead(simulation.files)
            this.run = new Run(simulation, faults)
            this.interruption = undefined
            const wiringAndBoards = projectFiles(project).filter(file =>
                file.endsWith(".json")
            )
            watched = () => [...this.filesRead, ...watch, ...wiringAndBoards]
        } catch (error) {
            if (error instanceof CompileError) this.noteFilesRead(error.files)
            const problem = describeError(error)
            this.interruption = { phase: "failed", problem, notes: [] }
        }
        this.stopWatching = watchOnce(watched, before, () => this.restart())
    }

    /** After a failed start, the mend may be in any of these, or in a file yet to be made. */
    private anyFile(): string[] {
        const { project, watch = [] } = this.options
        return [...this.filesRead, ...watch, ...projectFiles(project)]
    }

    private noteFilesRead(files: string[]): void {
        this.filesRead = files.filter(file => !GENERATED.test(file))
    }
}
