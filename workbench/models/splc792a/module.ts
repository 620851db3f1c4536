import type { Splc792aWiring, St7032Wiring } from "../../wiring/types.ts"
import { plainLight } from "../backlight.ts"
import { drawCharacters } from "../characters/glass.ts"
import { MS, US } from "../clock.ts"
import { ControlBytes } from "../control-bytes.ts"
import { I2C_FAULTS, type Bench, type Module } from "../module.ts"
import { Monitor } from "../monitor.ts"
import { Connector, type Connected } from "../nets.ts"
import type { CharacterGlass, Fault, I2CTarget } from "../types.ts"
import { Splc792a } from "./chip.ts"
import { SPLC792A_REGULATOR, st7032Regulator } from "./regulators.ts"

const RESET_LINE = 1
const RESET_PULSE = 100 * US
const START_UP = 40 * MS

/** A module with an SPLC792A or its twin, the ST7032: the reset pin and the glass. */
export class Splc792aModule implements Module<Splc792a>, I2CTarget, Connected {
    readonly faultKinds: Fault["kind"][] = [...I2C_FAULTS, "slow-oscillator"]
    readonly chips: Splc792a[]
    private readonly monitor: Monitor
    private readonly connector: Connector
    private poweredAt = 0
    /** When the reset pin went low, while it is low. */
    private resetSince: number | undefined
    private resetEndedAt = -Infinity
    private readonly framing: ControlBytes
    private readonly panel: { columns: number; ratedVolts: number }

    constructor(
        wiring: Splc792aWiring | St7032Wiring,
        { nets, report }: Bench
    ) {
        const twin = wiring.chip === "st7032"
        this.panel = twin
            ? { columns: wiring.columns, ratedVolts: 4.5 }
            : { columns: 16, ratedVolts: 6 }
        this.monitor = new Monitor(report, wiring.name)
        const regulator = twin
            ? st7032Regulator(wiring.supply)
            : SPLC792A_REGULATOR
        this.chips = [new Splc792a(this.monitor, regulator)]
        this.framing = new ControlBytes(this.monitor, (rs, byte, ns) => {
            if (this.hasStarted(ns)) this.chips[0].write(rs, byte, ns)
        })
        this.connector = new Connector(
            nets,
            [
                {
                    name: "RESET",
                    mask: RESET_LINE,
                    pin: wiring.reset,
                    pullUp: true,
                },
            ],
            this
        )
    }

    linesChanged(levels: number, ns: number): void {
        if (!this.monitor.powered) return
        if ((levels & RESET_LINE) === 0) {
            this.resetSince ??= ns
            this.chips[0].reset()
        } else if (this.resetSince !== undefined) {
            this.monitor.atLeast(
                "reset-pulse-short",
                "The low time of RESET",
                ns - this.resetSince,
                RESET_PULSE,
                ns
            )
            this.resetSince = undefined
            this.resetEndedAt = ns
        }
    }

    start(reading: boolean, ns: number, bitNs: number): boolean {
        this.framing.start(ns, bitNs)
        return this.awake && !reading
    }

    write(byte: number, ns: number): boolean {
        if (this.awake) this.framing.write(byte, ns)
        return this.awake
    }

    /** The chip cannot be read, so SDA stays high. */
    read(): number {
        return 0xff
    }

    stop(): void {
        this.framing.reset()
    }

    glass(): CharacterGlass {
        const [chip] = this.chips
        const { columns, ratedVolts } = this.panel
        const supplied = this.monitor.powered && chip.supplied
        const on = supplied && chip.displayOn
        const doubleHeight = chip.doubleHeight && !chip.twoLines
        return {
            ...drawCharacters({
                drivers: [{ chip, on, tall: false }],
                columns,
                rows: doubleHeight ? 1 : 2,
                split: false,
                rom: chip.rom,
            }),
            ...plainLight(this.monitor.powered),
            doubleHeight,
            volts: supplied ? chip.volts : 0,
            ratedVolts,
            icons: Array.from(chip.iconRam, bits =>
                on && chip.iconsOn ? bits : 0
            ),
        }
    }

    setPower(on: boolean, ns: number): void {
        this.monitor.powered = on
        this.poweredAt = ns
        this.resetSince = undefined
        this.framing.reset()
        this.chips[0].reset()
        this.connector.setPower(on, ns)
    }

    private hasStarted(ns: number): boolean {
        const { monitor } = this
        return (
            monitor.atLeast(
                "too-soon-after-power",
                "The wait after power-on",
                ns - this.poweredAt,
                START_UP,
                ns
            ) &&
            monitor.atLeast(
                "too-soon-after-reset",
                "The wait after reset",
                ns - this.resetEndedAt,
                START_UP,
                ns
            )
        )
    }

    private get awake(): boolean {
        return this.monitor.powered && this.resetSince === undefined
    }
}
