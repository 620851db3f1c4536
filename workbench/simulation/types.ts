// Types only, so that a user's compiler can read them without the rest of the workbench.
import type { Fault, Glass, Transfer, Violation } from "../models/types.ts"

/** One line that the program, or the runtime on its behalf, printed. */
export interface LogLine {
    timeMs: number
    level: "log" | "debug" | "warn" | "error"
    text: string
}

/** What to run, and on what. */
export interface RunOptions {
    /** The project's folder. */
    project: string
    /** The program's file. Default: src/main.ts. */
    program?: string
    /** The program's text, in place of a file. */
    source?: string
    /** Default: "vm". */
    engine?: "vm" | "pico"
    /** How many times faster than a 125 MHz Pico the core is. Default: 1. */
    speed?: number
    /** The Pico runtime's image. Default: $DEVS_LCD_RUNTIME, or a download. */
    runtime?: string
    /** Collect garbage at every allocation. VM only. */
    gcStress?: boolean
}

/** A program that is running against the chip models. */
export interface Running {
    /** Simulated milliseconds since power came on. */
    readonly timeMs: number
    /** Injects a fault now. */
    inject(fault: Fault): void
    /** Lets simulated time pass. Not for use in a callback. */
    run(ms: number): void
}

export interface SimulateOptions<
    Simulation = Running,
> extends Partial<RunOptions> {
    /** A wiring file, or what one would hold. Default: as `devs-lcd sim` chooses it. */
    wiring?: string | object
    /** Simulated time to run on after the top-level code has ended. Default: 0. */
    thenMs?: number
    /** Simulated time within which the top-level code must end. Default: 60 s. */
    limitMs?: number
    /** Stop after this much simulated time, for a program whose top-level code never ends. */
    forMs?: number
    /** Called before the program starts. */
    setUp?(simulation: Simulation): void
    /** Called at the instant of each log line, as the place to inject a fault. */
    onLog?(text: string, simulation: Simulation): void
}

/** The displays at one instant. */
export interface Moment<Glasses = Record<string, Glass>> {
    timeMs: number
    /** What each display shows, by its name in the wiring. */
    glass: Glasses
    /** What the chips took in since the previous log line. */
    transfers: Transfer[]
}

export interface Outcome<
    Glasses = Record<string, Glass>,
    Simulation = Running,
> {
    /** What each display shows at the end, by its name in the wiring. */
    glass: Glasses
    /** The rules that the program broke, less those that an injected fault excuses. */
    violations: Violation[]
    log: LogLine[]
    /** Everything that the chips took in. */
    transfers: Transfer[]
    /** The displays when the program first logged this text. */
    at(text: string): Moment<Glasses>
    /** For running on. */
    simulation: Simulation
}
