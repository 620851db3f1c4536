import type { ParallelWiring } from "../../wiring/types.ts"
import { plainLight } from "../backlight.ts"
import type { LineFaults } from "../line-faults.ts"
import type { Bench, Module, StrayPulse } from "../module.ts"
import { Connector, type Connected, type Line, type Net } from "../nets.ts"
import type { CharacterGlass, Fault } from "../types.ts"
import { Hd44780Bus, LINE, nameDataLines } from "./bus.ts"
import type { Hd44780 } from "./chip.ts"
import { controllerFor, drawHd44780 } from "./glass.ts"

/** An HD44780 module on the board's own pins. A 40x4 has two chips. */
export class ParallelModule implements Module<Hd44780>, Connected {
    readonly faultKinds: Fault["kind"][] = [
        "stray-pulse",
        "scramble",
        "power-cut",
        "stuck-line",
        "shorted-lines",
        "stuck-busy",
        "slow-oscillator",
    ]
    readonly chips: Hd44780[]
    readonly lineFaults: LineFaults
    private readonly buses: Hd44780Bus[]
    private readonly connector: Connector
    private readonly backlightNet: Net | undefined
    private contending = false

    constructor(
        private readonly wiring: ParallelWiring,
        { nets, report }: Bench
    ) {
        const enables = wiring.e2 === undefined ? [LINE.e] : [LINE.e, LINE.e2]
        this.buses = enables.map(
            enable => new Hd44780Bus(controllerFor(wiring, report), enable)
        )
        this.chips = this.buses.map(bus => bus.chip)
        this.connector = new Connector(nets, linesOf(wiring), this)
        this.lineFaults = this.connector.faults
        if (wiring.backlight) this.backlightNet = nets.get(wiring.backlight)
    }

    linesChanged(levels: number, ns: number): void {
        let driven = 0
        let output: number = LINE.data
        let contended = 0
        for (const bus of this.buses) {
            bus.update(levels, ns)
            contended |= driven & bus.driven
            driven |= bus.driven
            output &= bus.output | ~bus.driven
        }
        this.connector.drive(driven, output, ns)
        contended |= this.connector.contended & driven
        if (contended && !this.contending)
            this.buses
                .find(bus => bus.driven)
                ?.chip.monitor.flag(
                    "bus-contention",
                    `The chip drove ${nameDataLines(contended)} for a read while another output did too`,
                    ns
                )
        this.contending = driven !== 0 && (this.contending || contended !== 0)
    }

    sampled(_mask: number, ns: number): void {
        for (const bus of this.buses) bus.sampled(ns)
    }

    glass(): CharacterGlass {
        const level = this.chips[0].monitor.powered && this.backlightLevel()
        return drawHd44780(this.wiring, this.chips, plainLight(level))
    }

    setPower(on: boolean, ns: number): void {
        for (const bus of this.buses) bus.powerOff()
        this.connector.setPower(on, ns)
        if (on)
            for (const bus of this.buses) bus.powerOn(this.connector.levels, ns)
    }

    strayPulse(fault: StrayPulse, ns: number, done: () => void): void {
        this.buses[0].strayPulse(fault, this.wiring.data.length === 4, ns)
        done()
    }

    private backlightLevel(): number {
        if (!this.backlightNet) return 1
        const level = this.connector.levels & LINE.backlight ? 1 : 0
        const stuck = this.lineFaults.affected & LINE.backlight
        const high = stuck ? level : (this.backlightNet.duty ?? level)
        return this.wiring.backlightActiveLow ? 1 - high : high
    }
}

function linesOf(wiring: ParallelWiring): Line[] {
    const unwired = 8 - wiring.data.length
    return [
        { name: "RS", mask: LINE.rs, pin: wiring.rs, pullUp: true },
        {
            name: "RW",
            mask: LINE.rw,
            pin: wiring.rw,
            pullUp: wiring.rw !== undefined,
        },
        { name: "E", mask: LINE.e, pin: wiring.e, pullUp: false },
        { name: "E2", mask: LINE.e2, pin: wiring.e2, pullUp: false },
        ...Array.from({ length: 8 }, (_, bit) => ({
            name: `D${bit}`,
            mask: 1 << bit,
            pin: wiring.data[bit - unwired],
            pullUp: true,
        })),
        // A backlight whose pin floats is off, whichever its polarity.
        {
            name: "BACKLIGHT",
            mask: LINE.backlight,
            pin: wiring.backlight,
            pullUp: wiring.backlightActiveLow,
        },
    ]
}
