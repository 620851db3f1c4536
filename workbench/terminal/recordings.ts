import { closeSync, openSync, writeFileSync, writeSync } from "node:fs"
import { recordVcd } from "../models/vcd.ts"
import { drawPng } from "../render/png.ts"
import type { Run } from "../simulation/live/run.ts"

/** What to show or keep of a run besides its log and glass. */
export interface Recordings {
    trace?: boolean
    vcd?: string
    png?: string
}

const VCD_CHUNK = 1 << 16

/** Writes the --vcd and --png files, which are complete when the run ends. */
export function record(run: Run, { vcd, png }: Recordings): void {
    const { circuit } = run.simulation
    if (vcd) recordPins(run, vcd)
    if (png) run.onEnd(() => writeFileSync(png, drawPng(circuit.glasses())))
}

function recordPins(run: Run, file: string): void {
    const descriptor = openSync(file, "w")
    let unwritten = ""
    const flush = (): void => {
        writeSync(descriptor, unwritten)
        unwritten = ""
    }
    const recording = recordVcd(run.simulation.circuit, text => {
        unwritten += text
        if (unwritten.length > VCD_CHUNK) flush()
    })
    run.onEnd(() => {
        recording.end(Math.round(run.simulation.timeMs * 1e6))
        flush()
        closeSync(descriptor)
    })
}
