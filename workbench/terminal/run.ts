import { closeSync, openSync, writeFileSync, writeSync } from "node:fs"
import {
    FaultSchedule,
    type TimedFault,
} from "../simulation/live/fault-schedule.ts"
import type { Transfer, Violation } from "../models/types.ts"
import { recordVcd } from "../models/vcd.ts"
import { drawPng } from "../render/png.ts"
import type { LogLine, Simulation } from "../simulation/simulation.ts"

/** Something that happened during a run. */
export type RunEvent =
    | ({ type: "log" } & LogLine)
    | ({ type: "violation" } & Violation)
    | ({ type: "transfer" } & Transfer)
    | { type: "fault"; timeMs: number; text: string }

/** What to do during a run besides running. */
export interface RunExtras {
    faults: TimedFault[]
    trace?: boolean
    vcd?: string
    png?: string
}

const VCD_CHUNK = 1 << 16

/** A simulation with the command line's faults, recordings and verdict around it. */
export class Run {
    /** Violations that the program is to blame for, and those that a fault excuses. */
    readonly violations = { blamed: 0, excused: 0 }
    /** Set it before the first `advanceTo`. */
    onEvent: (event: RunEvent) => void = () => {}

    private readonly schedule: FaultSchedule
    private readonly endVcd?: () => void

    /** @param files What the run was made from: sources and wiring. */
    constructor(
        readonly simulation: Simulation,
        readonly files: string[],
        private readonly extras: RunExtras
    ) {
        const { circuit } = simulation
        this.schedule = new FaultSchedule(
            simulation,
            extras.faults,
            ({ fault, text }) => {
                this.onEvent({ type: "fault", timeMs: simulation.timeMs, text })
                simulation.inject(fault)
            }
        )
        simulation.onLog(line => this.onEvent({ type: "log", ...line }))
        circuit.onViolation(violation => {
            this.violations[violation.excused ? "excused" : "blamed"]++
            this.onEvent({ type: "violation", ...violation })
        })
        if (extras.trace)
            circuit.onTransfer(t => this.onEvent({ type: "transfer", ...t }))
        if (extras.vcd) this.endVcd = startVcd(simulation, extras.vcd)
    }

    /** Whether the program has neither crashed nor broken a rule. */
    get ok(): boolean {
        return !this.simulation.crash && !this.violations.blamed
    }

    /** Runs up to a simulated time, injecting each fault that falls due on the way. */
    advanceTo(timeMs: number): void {
        this.schedule.advanceTo(timeMs)
    }

    /** Completes the --vcd and --png files. */
    finish(): void {
        this.endVcd?.()
        const { png } = this.extras
        if (png) writeFileSync(png, drawPng(this.simulation.circuit.glasses()))
    }
}

function startVcd(simulation: Simulation, file: string): () => void {
    const descriptor = openSync(file, "w")
    let unwritten = ""
    const flush = (): void => {
        writeSync(descriptor, unwritten)
        unwritten = ""
    }
    const recording = recordVcd(simulation.circuit, text => {
        unwritten += text
        if (unwritten.length > VCD_CHUNK) flush()
    })
    return () => {
        recording.end(Math.round(simulation.timeMs * 1e6))
        flush()
        closeSync(descriptor)
    }
}
