import type { Fault } from "../../models/types.ts"
import type { Simulation } from "../simulation.ts"

/** A fault, and the simulated time at which it strikes. */
export interface TimedFault {
    atMs: number
    fault: Fault
    /** As the user wrote it. */
    text: string
}

/** Runs a simulation, stopping at the time of each fault to hand it to `strike`. */
export class FaultSchedule {
    private readonly pending: TimedFault[]

    constructor(
        private readonly simulation: Simulation,
        faults: TimedFault[],
        private readonly strike: (due: TimedFault) => void
    ) {
        this.pending = faults.toSorted((a, b) => a.atMs - b.atMs)
    }

    /** Runs up to a simulated time, or to a crash. */
    advanceTo(timeMs: number): void {
        while (this.pending.length && this.pending[0].atMs <= timeMs) {
            const due = this.pending.shift()!
            this.runTo(due.atMs)
            if (this.simulation.crash) return
            this.strike(due)
        }
        this.runTo(timeMs)
    }

    private runTo(timeMs: number): void {
        const leftMs = timeMs - this.simulation.timeMs
        if (leftMs > 0) this.simulation.run(leftMs)
    }
}
