import type { Splc792aWiring } from "../../wiring/types.ts"
import { drawCharacters } from "../characters/glass.ts"
import { MS, US } from "../clock.ts"
import type { Bench, Module } from "../module.ts"
import { Monitor } from "../monitor.ts"
import { Connector, type Connected } from "../nets.ts"
import type { CharacterGlass, Fault, I2CTarget } from "../types.ts"
import { hex } from "../../common/words.ts"
import { Splc792a } from "./chip.ts"
import { SPLC792A_ROM } from "./rom.ts"

const RESET_LINE = 1
const RESET_PULSE = 100 * US
const START_UP = 40 * MS
/** 400 kHz, and 5% for a clock divider's rounding. */
const FASTEST_KHZ = 420
const CO = 0x80
const RS = 0x40

/** An FM1602LF: the SPLC792A's I2C framing, its reset pin and its glass. */
export class Splc792aModule implements Module<Splc792a>, I2CTarget, Connected {
    readonly faultKinds: Fault["kind"][] = [
        "scramble",
        "power-cut",
        "unplug",
        "nack",
        "slow-oscillator",
    ]
    readonly chips: Splc792a[]
    private readonly monitor: Monitor
    private readonly connector: Connector
    private poweredAt = 0
    /** When the reset pin went low, while it is low. */
    private resetSince: number | undefined
    private resetEndedAt = -Infinity
    /** Undefined when the next byte is a control byte. */
    private control: number | undefined

    constructor(wiring: Splc792aWiring, { nets, report }: Bench) {
        this.monitor = new Monitor(report, wiring.name)
        this.chips = [new Splc792a(this.monitor)]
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
        const kHz = MS / bitNs
        if (kHz > FASTEST_KHZ)
            this.monitor.flag(
                "clock-too-fast",
                `SCL ran at ${Math.round(kHz)} kHz; the limit is 400 kHz`,
                ns
            )
        this.control = undefined
        return this.awake && !reading
    }

    write(byte: number, ns: number): boolean {
        const { control, monitor } = this
        if (!this.awake) return false
        if (control === undefined) {
            if (byte & ~(CO | RS))
                monitor.flag(
                    "malformed-control-byte",
                    `${hex(byte)} came as a control byte, whose low six bits must be 0`,
                    ns
                )
            this.control = byte
            return true
        }
        if (control & CO) this.control = undefined
        if (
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
            this.chips[0].write((control & RS) !== 0, byte, ns)
        return true
    }

    /** The chip cannot be read, so SDA stays high. */
    read(): number {
        return 0xff
    }

    stop(): void {
        this.control = undefined
    }

    glass(): CharacterGlass {
        const [chip] = this.chips
        const supplied =
            this.monitor.powered && chip.boosterOn && chip.followerOn
        const on = supplied && chip.displayOn
        const doubleHeight = chip.doubleHeight && !chip.twoLines
        return {
            ...drawCharacters({
                drivers: [{ chip, on, tall: false }],
                columns: 16,
                rows: doubleHeight ? 1 : 2,
                split: false,
                rom: SPLC792A_ROM,
            }),
            backlight: this.monitor.powered,
            doubleHeight,
            volts: supplied ? chip.volts : 0,
            icons: Array.from(chip.iconRam, bits =>
                on && chip.iconsOn ? bits : 0
            ),
        }
    }

    setPower(on: boolean, ns: number): void {
        this.monitor.powered = on
        this.poweredAt = ns
        this.resetSince = this.control = undefined
        this.chips[0].reset()
        this.connector.setPower(on, ns)
    }

    private get awake(): boolean {
        return this.monitor.powered && this.resetSince === undefined
    }
}
