import type { BackpackWiring } from "../../wiring/types.ts"
import { LineFaults } from "../line-faults.ts"
import type { Bench, Module, StrayPulse } from "../module.ts"
import { Monitor } from "../monitor.ts"
import type { CharacterGlass, Fault, I2CTarget } from "../types.ts"
import { Hd44780Bus, LINE, nameDataLines } from "./bus.ts"
import { Hd44780 } from "./chip.ts"
import { drawHd44780 } from "./glass.ts"

const ALL_HIGH = 0xff
const UNWIRED_DATA = 0x0f

/** An HD44780 module behind a PCF8574, whose ports pull low strongly and high weakly. */
export class BackpackModule implements Module<Hd44780>, I2CTarget {
    readonly faultKinds: Fault["kind"][] = [
        "stray-pulse",
        "scramble",
        "power-cut",
        "unplug",
        "nack",
        "stuck-line",
        "shorted-lines",
        "stuck-busy",
        "slow-oscillator",
    ]
    readonly chips: Hd44780[]
    readonly lineFaults: LineFaults
    private readonly bus: Hd44780Bus
    private readonly monitor: Monitor
    private readonly wires: { name: string; port: number; line: number }[]
    /** The byte last written to the PCF8574. */
    private latch = ALL_HIGH

    constructor(
        private readonly wiring: BackpackWiring,
        { report }: Bench
    ) {
        const { rs, rw, e, data } = wiring.pinMap
        this.wires = [
            { name: "RS", port: 1 << rs, line: LINE.rs },
            ...(rw === undefined
                ? []
                : [{ name: "RW", port: 1 << rw, line: LINE.rw }]),
            { name: "E", port: 1 << e, line: LINE.e },
            ...data.map((port, i) => ({
                name: `D${4 + i}`,
                port: 1 << port,
                line: 0x10 << i,
            })),
        ]
        this.monitor = new Monitor(report, wiring.name)
        this.chips = [new Hd44780(this.monitor, wiring.oscillatorKHz)]
        this.bus = new Hd44780Bus(this.chips[0], LINE.e)
        const masks = Object.fromEntries(
            this.wires.map(({ name, line }) => [name, line])
        )
        this.lineFaults = new LineFaults(masks, ns =>
            this.bus.update(this.lineFaults.apply(this.latchedLines()), ns)
        )
    }

    start(): boolean {
        return this.monitor.powered
    }

    write(byte: number, ns: number): boolean {
        const { bus, monitor } = this
        if (!monitor.powered) return false
        this.latch = byte
        const lines = this.latchedLines()
        bus.update(this.lineFaults.apply(lines), ns)
        const contended = bus.driven & bus.output & ~lines
        if (contended)
            monitor.flag(
                "bus-contention",
                `The backpack held ${nameDataLines(contended)} low while the chip drove it high`,
                ns
            )
        return true
    }

    read(): number {
        if (!this.monitor.powered) return ALL_HIGH
        const { driven, output } = this.bus
        const lines = this.lineFaults.apply(
            this.latchedLines() & (output | ~driven)
        )
        let ports = this.latch
        for (const { port, line } of this.wires)
            ports = lines & line ? ports | port : ports & ~port
        // The base of the backlight's NPN transistor is too much for a weak high.
        const { backlight, backlightActiveLow } = this.wiring.pinMap
        if (backlight !== undefined && !backlightActiveLow)
            ports &= ~(1 << backlight)
        return ports
    }

    stop(): void {
        // The ports keep their levels between transfers.
    }

    glass(): CharacterGlass {
        const { backlight, backlightActiveLow } = this.wiring.pinMap
        const lit =
            backlight === undefined ||
            ((this.latch & (1 << backlight)) === 0) === backlightActiveLow
        return drawHd44780(this.wiring, this.chips, lit)
    }

    setPower(on: boolean, ns: number): void {
        this.latch = ALL_HIGH
        if (on) this.bus.powerOn(this.lineFaults.apply(this.latchedLines()), ns)
        else this.bus.powerOff()
    }

    strayPulse(fault: StrayPulse, ns: number, done: () => void): void {
        this.bus.strayPulse(fault, true, ns)
        done()
    }

    private latchedLines(): number {
        let lines = UNWIRED_DATA
        for (const { port, line } of this.wires)
            if (this.latch & port) lines |= line
        return lines
    }
}
