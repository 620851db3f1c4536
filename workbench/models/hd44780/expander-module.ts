import type { BackpackPorts, Hd44780Module } from "../../wiring/types.ts"
import type { Light } from "../backlight.ts"
import { LineFaults } from "../line-faults.ts"
import {
    I2C_FAULTS,
    type Bench,
    type Module,
    type StrayPulse,
} from "../module.ts"
import type { Monitor } from "../monitor.ts"
import type { CharacterGlass, Fault } from "../types.ts"
import { Hd44780Bus, LINE } from "./bus.ts"
import type { Hd44780 } from "./chip.ts"
import { controllerFor, drawHd44780 } from "./glass.ts"

const UNWIRED_DATA = 0x0f

/** An HD44780 module on four data lines, behind the ports of an I2C expander. */
export abstract class ExpanderModule implements Module<Hd44780> {
    readonly faultKinds: Fault["kind"][] = [
        "stray-pulse",
        ...I2C_FAULTS,
        "stuck-line",
        "shorted-lines",
        "stuck-busy",
        "slow-oscillator",
    ]
    readonly chips: Hd44780[]
    readonly lineFaults: LineFaults
    protected readonly bus: Hd44780Bus
    protected readonly monitor: Monitor
    private readonly wires: { name: string; port: number; line: number }[]

    constructor(
        private readonly module: Hd44780Module,
        { rs, rw, e, data }: Pick<BackpackPorts, "rs" | "rw" | "e" | "data">,
        { report }: Bench
    ) {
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
        const chip = controllerFor(module, report)
        this.chips = [chip]
        this.monitor = chip.monitor
        this.bus = new Hd44780Bus(chip, LINE.e)
        const masks = Object.fromEntries(
            this.wires.map(({ name, line }) => [name, line])
        )
        this.lineFaults = new LineFaults(masks, ns => this.portsChanged(ns))
    }

    glass(): CharacterGlass {
        return drawHd44780(this.module, this.chips, this.light())
    }

    setPower(on: boolean, ns: number): void {
        this.resetExpander()
        if (on) this.bus.powerOn(this.lineFaults.apply(this.lines()), ns)
        else this.bus.powerOff()
    }

    strayPulse(fault: StrayPulse, ns: number, done: () => void): void {
        this.bus.strayPulse(fault, true, ns)
        done()
    }

    /** The levels at which the expander leaves its ports. */
    protected abstract ports(): number
    protected abstract light(): Light
    protected abstract resetExpander(): void

    protected portsChanged(ns: number): void {
        this.bus.update(this.lineFaults.apply(this.lines()), ns)
    }

    /** The module's lines that hang on some ports. */
    protected linesOn(ports: number): number {
        let lines = 0
        for (const { port, line } of this.wires) if (ports & port) lines |= line
        return lines
    }

    /** The levels on the ports, once the chip and any fault have had their say. */
    protected sensedPorts(): number {
        const { driven, output } = this.bus
        const lines = this.lineFaults.apply(this.lines() & (output | ~driven))
        let ports = this.ports()
        for (const { port, line } of this.wires)
            ports = lines & line ? ports | port : ports & ~port
        return ports
    }

    private lines(): number {
        return UNWIRED_DATA | this.linesOn(this.ports())
    }
}
