import type { BackpackWiring } from "../../wiring/types.ts"
import { plainLight, type Light } from "../backlight.ts"
import type { Bench } from "../module.ts"
import type { I2CTarget } from "../types.ts"
import { nameDataLines } from "./bus.ts"
import { ExpanderModule } from "./expander-module.ts"

const ALL_HIGH = 0xff

/** An HD44780 module behind a PCF8574, whose ports pull low strongly and high weakly. */
export class BackpackModule extends ExpanderModule implements I2CTarget {
    /** The byte last written to the PCF8574. */
    private latch = ALL_HIGH

    constructor(
        private readonly wiring: BackpackWiring,
        bench: Bench
    ) {
        super(wiring, wiring.pinMap, bench)
    }

    start(): boolean {
        return this.monitor.powered
    }

    write(byte: number, ns: number): boolean {
        const { bus, monitor } = this
        if (!monitor.powered) return false
        this.latch = byte
        this.portsChanged(ns)
        const contended =
            bus.driven && bus.driven & bus.output & this.linesOn(~byte)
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
        const ports = this.sensedPorts()
        // The base of the backlight's NPN transistor is too much for a weak high.
        const { backlight, backlightActiveLow } = this.wiring.pinMap
        return backlight === undefined || backlightActiveLow
            ? ports
            : ports & ~(1 << backlight)
    }

    stop(): void {
        // The ports keep their levels between transfers.
    }

    protected ports(): number {
        return this.latch
    }

    protected light(): Light {
        const { backlight, backlightActiveLow } = this.wiring.pinMap
        const lit =
            backlight === undefined ||
            ((this.latch & (1 << backlight)) === 0) === backlightActiveLow
        return plainLight(lit && this.monitor.powered)
    }

    protected resetExpander(): void {
        this.latch = ALL_HIGH
    }
}
