import {
    FaultSchedule,
    type TimedFault,
} from "../simulation/live/fault-schedule.ts"
import { Pacer } from "../simulation/live/pacer.ts"
import type { Fault } from "../models/types.ts"
import { hex } from "../common/words.ts"
import { spellOut } from "../render/spell-out.ts"
import type { LogLine, Simulation } from "../simulation/simulation.ts"
import { UserError } from "../common/user-error.ts"
import type { DisplayWiring } from "../wiring/types.ts"
import { type FaultButton, faultButtons } from "./fault-buttons.ts"
import { Feed } from "./feed.ts"
import type { DisplayView, Snapshot, StreamEntry } from "./protocol.ts"
import { Services } from "./services.ts"

/** One run of the program in real time, with a record of what it did. */
export class Run {
    readonly services: Services
    private readonly log = new Feed<LogLine>()
    // A feed for each display and one for mishaps, so that a busy display crowds out neither.
    private readonly transfers = new Map<string, Feed<StreamEntry>>()
    private readonly mishaps = new Feed<StreamEntry>()
    private readonly violations = { broken: 0, excused: 0 }
    private readonly schedule: FaultSchedule
    private readonly pacer: Pacer
    private order = 0
    private failure?: string

    constructor(
        private readonly simulation: Simulation,
        faults: TimedFault[]
    ) {
        this.services = new Services(simulation)
        this.schedule = new FaultSchedule(simulation, faults, ({ fault }) =>
            this.inject(fault, "From the command line")
        )
        this.record()
        this.pacer = new Pacer(ms => this.step(ms))
    }

    stop(): void {
        this.pacer.stop()
    }

    /** Why the program no longer runs, if it does not. */
    get crash(): string | undefined {
        return this.failure ?? this.simulation.crash
    }

    snapshot(): Snapshot {
        const { crash, simulation } = this
        return {
            status: {
                phase: crash === undefined ? "running" : "crashed",
                problem: crash,
                notes: simulation.notes,
            },
            clock: { timeMs: simulation.timeMs, pace: this.pacer.pace },
            violations: this.violations,
            displays: simulation.wiring.displays.map(wiring =>
                this.displayView(wiring)
            ),
            services: crash === undefined ? this.services.views() : [],
        }
    }

    /** A function that gives what the log and the stream gained since it was last called. */
    reader(): () => { log: LogLine[]; stream: StreamEntry[] } {
        const log = this.log.reader()
        const streams = [...this.transfers.values(), this.mishaps].map(feed =>
            feed.reader()
        )
        return () => ({ log: log(), stream: streams.flatMap(read => read()) })
    }

    /** Injects the fault behind one of a display's buttons. */
    pressFault(display: string, kind: string): void {
        const button = this.simulation.wiring.displays
            .filter(({ name }) => name === display)
            .flatMap(wiring => this.buttonsFor(wiring))
            .find(({ fault }) => fault.kind === kind)
        if (!button) throw new UserError(`"${display}" has no fault "${kind}".`)
        this.inject(button.fault, button.effect)
    }

    private step(ms: number): boolean {
        try {
            this.services.sendNext()
            this.schedule.advanceTo(this.simulation.timeMs + ms)
        } catch (error) {
            this.failure = describeError(error)
        }
        return this.crash === undefined
    }

    private inject(fault: Fault, text: string): void {
        const order = this.order++
        this.simulation.inject(fault)
        this.mishaps.push({
            order,
            timeMs: this.simulation.timeMs,
            display: fault.display,
            kind: "fault",
            code: fault.kind,
            text,
        })
    }

    private record(): void {
        const { circuit, wiring, log } = this.simulation
        log.forEach(line => this.log.push(line))
        this.simulation.onLog(line => this.log.push(line))
        for (const { name } of wiring.displays)
            this.transfers.set(name, new Feed())
        circuit.onTransfer(({ value, meaning, ...transfer }) =>
            this.transfers.get(transfer.display)?.push({
                ...transfer,
                order: this.order++,
                code: hex(value),
                text: meaning,
            })
        )
        circuit.onViolation(({ timeMs, display, rule, message, excused }) => {
            this.violations[excused ? "excused" : "broken"]++
            this.mishaps.push({
                order: this.order++,
                timeMs,
                display,
                kind: excused ? "excused" : "violation",
                code: rule,
                text: message,
            })
        })
    }

    private displayView(wiring: DisplayWiring): DisplayView {
        return {
            name: wiring.name,
            description: describeDisplay(wiring),
            glass: spellOut(this.simulation.circuit.glass(wiring.name)),
            faults: this.buttonsFor(wiring).map(({ label, effect, fault }) => ({
                kind: fault.kind,
                label,
                effect,
            })),
        }
    }

    private buttonsFor(wiring: DisplayWiring): FaultButton[] {
        const buttons = faultButtons(wiring)
        return this.simulation.circuit
            .faultsFor(wiring.name)
            .map(kind => buttons[kind])
    }
}

/** A user's mistake as its message; anything else with its stack, for a bug report. */
export function describeError(error: unknown): string {
    if (error instanceof UserError) return error.message
    return (error instanceof Error && error.stack) || String(error)
}

function describeDisplay(wiring: DisplayWiring): string {
    if (wiring.chip === "lcm0826b") return "LCM0826B · three wires"
    if (wiring.chip === "splc792a")
        return `SPLC792A · I2C ${hex(wiring.address)}`
    const bus =
        wiring.chip === "hd44780"
            ? `${wiring.data.length}-bit`
            : `PCF8574 at ${hex(wiring.address)}`
    return `HD44780 ${wiring.columns}×${wiring.rows} · ROM ${wiring.rom} · ${bus}`
}
