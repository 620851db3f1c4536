import type {
    BackpackPorts,
    Hd44780Module,
    Mcp23008Wiring,
    PlateWiring,
} from "../../wiring/types.ts"
import { colorLight, plainLight, type Light } from "../backlight.ts"
import type { Bench, ModuleButton } from "../module.ts"
import type { RandomBytes } from "../random.ts"
import type { I2CTarget } from "../types.ts"
import { nameDataLines } from "./bus.ts"
import { ExpanderModule } from "./expander-module.ts"
import { Mcp230xx } from "./mcp230xx.ts"

/** An HD44780 module behind an MCP23008 or MCP23017, whose pins float until they are made outputs. */
abstract class McpModule extends ExpanderModule implements I2CTarget {
    protected readonly expander: Mcp230xx
    /** The pins that a pressed button grounds. */
    protected grounded = 0
    /** The HD44780 pulls up all its inputs but E. */
    private readonly pulledUp: number

    constructor(
        module: Hd44780Module,
        pinMap: Pick<BackpackPorts, "rs" | "rw" | "e" | "data">,
        ports: 1 | 2,
        bench: Bench
    ) {
        super(module, pinMap, bench)
        this.expander = new Mcp230xx(
            ports,
            () => this.sensedPorts() & ~this.grounded
        )
        const { rs, rw = rs, data } = pinMap
        this.pulledUp = [rs, rw, ...data].reduce(
            (all, pin) => all | (1 << pin),
            0
        )
    }

    start(reading: boolean): boolean {
        this.expander.start(reading)
        return this.monitor.powered
    }

    write(byte: number, ns: number): boolean {
        const { bus, expander, monitor } = this
        if (!monitor.powered) return false
        expander.write(byte)
        this.portsChanged(ns)
        const contended =
            bus.driven && bus.driven & this.linesOn(expander.outputs)
        if (contended)
            monitor.flag(
                "bus-contention",
                `The expander drove ${nameDataLines(contended)} while the chip did`,
                ns
            )
        return true
    }

    read(): number {
        return this.monitor.powered ? this.expander.read() : 0xff
    }

    stop(): void {
        // The register pointer stays where it is.
    }

    scramble(random: RandomBytes, ns: number): void {
        this.expander.scramble(random)
        this.portsChanged(ns)
    }

    protected ports(): number {
        const { OLAT, IODIR, GPPU } = this.expander.registers
        return (OLAT & ~IODIR) | ((GPPU | this.pulledUp) & IODIR)
    }

    protected resetExpander(): void {
        this.expander.reset()
    }

    /** Whether a pin is an output at this level, as it must be to light an LED. */
    protected drives(pin: number, high: boolean): boolean {
        const { outputs, registers } = this.expander
        const levels = high ? registers.OLAT : ~registers.OLAT
        return this.monitor.powered && (outputs & levels & (1 << pin)) !== 0
    }
}

/** A backpack with an MCP23008, such as Adafruit's. */
export class Mcp23008Module extends McpModule {
    constructor(
        private readonly wiring: Mcp23008Wiring,
        bench: Bench
    ) {
        super(wiring, wiring.pinMap, 1, bench)
    }

    protected light(): Light {
        const { backlight, backlightActiveLow } = this.wiring.pinMap
        return plainLight(
            backlight === undefined
                ? this.monitor.powered
                : this.drives(backlight, !backlightActiveLow)
        )
    }
}

const PLATE_PINS = { rs: 15, rw: 14, e: 13, data: [12, 11, 10, 9] }
/** Red, green and blue, each lit while its pin is low. */
const PLATE_LEDS = [6, 7, 8]
/** From pin 0 up. */
const PLATE_BUTTONS = ["select", "right", "down", "up", "left"]

/** Adafruit's LCD plate or shield. */
export class PlateModule extends McpModule {
    readonly buttons: ModuleButton[] = PLATE_BUTTONS.map((name, pin) => ({
        name,
        set: down => {
            this.grounded =
                (this.grounded & ~(1 << pin)) | (Number(down) << pin)
        },
    }))

    constructor(wiring: PlateWiring, bench: Bench) {
        super(wiring, PLATE_PINS, 2, bench)
    }

    protected light(): Light {
        const [red, green, blue] = PLATE_LEDS.map(pin =>
            Number(this.drives(pin, false))
        )
        return colorLight(red, green, blue)
    }
}
