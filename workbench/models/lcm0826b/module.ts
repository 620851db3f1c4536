import type { Lcm0826bWiring } from "../../wiring/types.ts"
import { MS, type Alarm, type Clock } from "../clock.ts"
import type { LineFaults } from "../line-faults.ts"
import type { Bench, Module, StrayPulse } from "../module.ts"
import { Monitor } from "../monitor.ts"
import { Connector, type Connected } from "../nets.ts"
import type { Fault, SegmentGlass } from "../types.ts"
import { Lcm0826b } from "./chip.ts"
import { drawSegments } from "./glass.ts"
import { IdleWatch } from "./idle-watch.ts"
import { LINE, SerialPort } from "./serial.ts"

const ALL_LINES = LINE.cs | LINE.ck | LINE.cd

/** An LCM0826B on the board's pins, with its INT output. */
export class Lcm0826bModule implements Module<Lcm0826b>, Connected {
    readonly faultKinds: Fault["kind"][] = [
        "stray-pulse",
        "scramble",
        "power-cut",
        "stuck-line",
        "shorted-lines",
    ]
    readonly chips: Lcm0826b[]
    readonly lineFaults: LineFaults
    private readonly chip: Lcm0826b
    private readonly port: SerialPort
    private readonly connector: Connector
    private readonly idleWatch: IdleWatch
    private readonly clock: Clock
    private readonly tick: Alarm
    /** Half a period of INT, or Infinity while it rests. */
    private tickNs = Infinity
    private intLow = false
    private contending = false
    /** Lines that another display uses between frames. */
    private shared = 0

    constructor(
        private readonly wiring: Lcm0826bWiring,
        { nets, clock, report }: Bench
    ) {
        const monitor = new Monitor(report, wiring.name)
        this.chip = new Lcm0826b(monitor, wiring.crystal, ns => this.retime(ns))
        this.chips = [this.chip]
        this.port = new SerialPort(this.chip, wiring)
        this.idleWatch = new IdleWatch(clock, monitor)
        this.clock = clock
        this.tick = clock.alarm(ns => this.setInt(!this.intLow, ns))
        const lines = (["cs", "ck", "cd", "int"] as const).map(name => ({
            name: name.toUpperCase(),
            mask: LINE[name],
            pin: wiring[name],
            pullUp: name !== "int",
        }))
        this.connector = new Connector(nets, lines, this)
        this.lineFaults = this.connector.faults
    }

    linesChanged(levels: number, ns: number): void {
        const { monitor } = this.chip
        if (!monitor.powered) return
        this.port.update(levels, ns)
        this.idleWatch.update(levels, this.shared, ns)
        this.driveLines(ns)
        const contending =
            this.port.output !== undefined &&
            (this.connector.contended & LINE.cd) !== 0
        if (contending && !this.contending)
            monitor.flag(
                "bus-contention",
                "The chip drove CD for a read while the board did too",
                ns
            )
        this.contending = contending
    }

    glass(): SegmentGlass {
        return drawSegments(this.chip.ram, this.chip.running)
    }

    setPower(on: boolean, ns: number): void {
        this.shared = this.connector.shared
        this.chip.setPower(false, ns)
        this.idleWatch.update(ALL_LINES, 0, ns)
        this.connector.setPower(on, ns)
        this.port.restart(this.connector.levels, ns)
        this.chip.setPower(on, ns)
        this.connector.tell(ns)
    }

    strayPulse(_fault: StrayPulse, _ns: number, done: () => void): void {
        this.port.addStrayClock(done)
    }

    /** A command that leaves the rate as it is leaves the wave's phase alone. */
    private retime(ns: number): void {
        const { running, timerOn, timerHz } = this.chip
        const ticking = running && timerOn && this.wiring.int !== undefined
        const tickNs = ticking ? (500 * MS) / timerHz : Infinity
        if (tickNs === this.tickNs) return
        this.tickNs = tickNs
        this.setInt(false, ns)
    }

    private setInt(low: boolean, ns: number): void {
        this.intLow = low
        this.clock.set(this.tick, ns + this.tickNs)
        this.driveLines(ns)
    }

    /** INT is an open collector: it only ever pulls low. */
    private driveLines(ns: number): void {
        const { output } = this.port
        const driven =
            (output === undefined ? 0 : LINE.cd) | (this.intLow ? LINE.int : 0)
        this.connector.drive(driven, output ? LINE.cd : 0, ns)
    }
}
