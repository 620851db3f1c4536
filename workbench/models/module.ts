import type { Clock } from "./clock.ts"
import type { LineFaults } from "./line-faults.ts"
import type { Monitor, Report } from "./monitor.ts"
import type { Nets } from "./nets.ts"
import type { RandomBytes } from "./random.ts"
import type { Fault, Glass, I2CTarget } from "./types.ts"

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

/** A push button on a module. */
export interface ModuleButton {
    name: string
    set(down: boolean): void
}

/** The faults that any module on I2C can have. */
export const I2C_FAULTS: Fault["kind"][] = [
    "scramble",
    "power-cut",
    "unplug",
    "nack",
    "held-bus",
]

/** A display module: its glass, its controllers, and the ways in which it can fail. */
export interface Module<C extends Chip = Chip> {
    readonly chips: C[]
    readonly faultKinds: Fault["kind"][]
    readonly lineFaults?: LineFaults
    /** Its I2C devices besides the one at the wiring's address. */
    readonly companions?: Map<number, I2CTarget>
    readonly buttons?: ModuleButton[]
    glass(): Glass
    /** Scrambles the registers that it has outside its controllers. */
    scramble?(random: RandomBytes, ns: number): void
    setPower(on: boolean, ns: number): void
    /** Calls `done` once the pulse has had its effect. */
    strayPulse?(fault: StrayPulse, ns: number, done: () => void): void
}
