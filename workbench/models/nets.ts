import type { PinName } from "../wiring/types.ts"
import { LineFaults } from "./line-faults.ts"
import { Listeners } from "./listeners.ts"
import type { Drive } from "./types.ts"

/** One line of a module, and the board's pin that it hangs on. */
export interface Line {
    name: string
    /** Its bit among the module's lines. */
    mask: number
    pin: PinName | undefined
    pullUp: boolean
}

/** The module behind a connector. */
export interface Connected {
    /** The levels on the module's side, or who drives them, may have changed. */
    linesChanged(levels: number, ns: number): void
    /** The board is reading this line. */
    sampled?(mask: number, ns: number): void
}

/** One of the board's pins and all that hangs on it. */
export class Net {
    level: 0 | 1 = 0
    board: Drive = "float"
    /** The share of the time for which it is high, while the board drives it with PWM. */
    duty: number | undefined
    readonly taps: { connector: Connector; mask: number }[] = []
    readonly levelListeners = new Listeners<[level: 0 | 1, ns: number]>()

    /** Works the level out again. The board beats a chip, a chip a pull, and a pull-up a pull-down. */
    settle(ns: number): void {
        const { board, taps } = this
        const boardDrives = board === "low" || board === "high"
        let drivers = boardDrives ? 1 : 0
        let chipLow = false
        let lifted = board === "pull-up"
        for (const { connector, mask } of taps) {
            if (connector.driven & mask) {
                drivers++
                if (connector.output & mask) lifted = true
                else chipLow = true
            } else if (connector.pullUps & mask) lifted = true
        }
        const level = (boardDrives ? board === "high" : lifted && !chipLow)
            ? 1
            : 0
        if (level !== this.level) {
            this.level = level
            if (this.levelListeners.any) this.levelListeners.emit(level, ns)
        }
        for (const { connector, mask } of taps)
            connector.note(mask, level, drivers > 1)
        for (const { connector } of taps) connector.tell(ns)
    }

    /** What the board reads, which a fault on a module's side can falsify. */
    read(ns: number): 0 | 1 {
        if (this.board === "low" || this.board === "high") return this.level
        const driver = this.taps.find(tap => tap.connector.driven & tap.mask)
        driver?.connector.module.sampled?.(driver.mask, ns)
        for (const { connector, mask } of driver ? [driver] : this.taps)
            if (connector.faults.affected & mask)
                return connector.levels & mask ? 1 : 0
        return this.level
    }
}

/** The board's pins, made as they are first named. */
export class Nets {
    private readonly byPin = new Map<PinName, Net>()

    get(pin: PinName): Net {
        let net = this.byPin.get(pin)
        if (!net) this.byPin.set(pin, (net = new Net()))
        return net
    }

    /** The nets that some module hangs on. */
    wired(): [PinName, Net][] {
        return [...this.byPin].filter(([, net]) => net.taps.length > 0)
    }
}

/** A module's lines as the bits of one number, so that an edge costs no allocation. */
export class Connector {
    readonly faults: LineFaults
    /** The lines that the module drives, and their levels. */
    driven = 0
    output = 0
    pullUps = 0
    /** The lines that two sides drive at once. */
    contended = 0
    private netLevels = 0
    private readonly poweredPullUps: number
    private readonly wires: { net: Net; mask: number }[] = []

    /** An unwired line rests at its pull. */
    constructor(
        nets: Nets,
        lines: Line[],
        readonly module: Connected
    ) {
        const masks: Record<string, number> = {}
        for (const { name, mask, pin, pullUp } of lines) {
            if (pullUp) this.pullUps |= mask
            if (pin === undefined) continue
            const net = nets.get(pin)
            net.taps.push({ connector: this, mask })
            this.wires.push({ net, mask })
            masks[name] = mask
        }
        this.netLevels = this.poweredPullUps = this.pullUps
        this.faults = new LineFaults(masks, ns => this.tell(ns))
    }

    /** The levels on the module's side. */
    get levels(): number {
        return this.faults.apply(this.netLevels)
    }

    /** The lines that another module hangs on too. */
    get shared(): number {
        return this.wires.reduce(
            (all, { net, mask }) => (net.taps.length > 1 ? all | mask : all),
            0
        )
    }

    drive(driven: number, output: number, ns: number): void {
        output &= driven
        const changed = (driven ^ this.driven) | (output ^ this.output)
        if (changed === 0) return
        this.driven = driven
        this.output = output
        for (const { net, mask } of this.wires)
            if (changed & mask) net.settle(ns)
    }

    /** Without power a module neither drives nor pulls. */
    setPower(on: boolean, ns: number): void {
        this.pullUps = on ? this.poweredPullUps : 0
        this.driven = 0
        for (const { net } of this.wires) net.settle(ns)
    }

    /** For a net: records its state. */
    note(mask: number, level: 0 | 1, contended: boolean): void {
        this.netLevels = level ? this.netLevels | mask : this.netLevels & ~mask
        this.contended = contended
            ? this.contended | mask
            : this.contended & ~mask
    }

    /** For a net: passes the recorded state on. */
    tell(ns: number): void {
        this.module.linesChanged(this.levels, ns)
    }
}
