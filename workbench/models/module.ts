import type { Clock } from "./clock.ts"
import type { LineFaults } from "./line-faults.ts"
import type { Monitor, Report } from "./monitor.ts"
import type { Nets } from "./nets.ts"
import type { RandomBytes } from "./random.ts"
import type { Fault, Glass } from "./types.ts"

/** What a module is plugged into. */
export interface Bench {
    nets: Nets
    clock: Clock
    report: Report
}

/** What every controller offers to fault injection. */
export interface Chip {
    readonly monitor: Monitor
    scramble(random: RandomBytes, ns: number): void
    /** The faults on its timing that are in force, if it has execution times. */
    readonly timingFaults?: Set<Fault>
}

/** The fault that `Module.strayPulse` takes. */
export type StrayPulse = Extract<Fault, { kind: "stray-pulse" }>

/** A display module: its glass, its controllers, and the ways in which it can fail. */
export interface Module<C extends Chip = Chip> {
    readonly chips: C[]
    readonly faultKinds: Fault["kind"][]
    readonly lineFaults?: LineFaults
    glass(): Glass
    setPower(on: boolean, ns: number): void
    /** Calls `done` once the pulse has had its effect. */
    strayPulse?(fault: StrayPulse, ns: number, done: () => void): void
}
