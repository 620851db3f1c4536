import { describeGlass } from "../render/terminal.ts"
import { tell } from "../common/console.ts"
import { print, printer, stamp } from "./run-lines.ts"
import type { Run, RunEvent } from "../simulation/live/run.ts"
import type { View } from "./screen.ts"

/** Glass that never holds still is printed this often all the same. */
const LONGEST_WAIT_MS = 250

/** The view for a pipe: plain lines, and the glass whenever it has changed. */
export class PipeView implements View {
    private printed = ""
    private previous = ""
    private upToDateAtMs = 0

    begin(run: Run): (event: RunEvent) => void {
        this.printed = this.previous = ""
        this.upToDateAtMs = 0
        return printer(run)
    }

    draw(run: Run): void {
        const { circuit, timeMs } = run.simulation
        const glass = describeGlass(circuit.glasses())
        // Waiting for two equal looks keeps half-written screens out of the log.
        const overdue = timeMs - this.upToDateAtMs > LONGEST_WAIT_MS
        if (glass === this.previous || overdue) this.catchUp(run)
        this.previous = glass
    }

    restarting(): void {
        tell("A file has changed. Restarting...")
    }

    problem(message: string): void {
        tell(`error: ${message}`)
    }

    close(run: Run): void {
        this.catchUp(run)
    }

    private catchUp({ simulation }: Run): void {
        const glass = describeGlass(simulation.circuit.glasses())
        if (glass !== this.printed)
            print({ text: `${stamp(simulation.timeMs)}\n${glass}` })
        this.printed = glass
        this.upToDateAtMs = simulation.timeMs
    }
}
