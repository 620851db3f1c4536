import type { StrayPulse } from "../module.ts"
import type { Hd44780 } from "./chip.ts"

/** The module's lines as bits of one number. D0-D7 are bits 0 to 7. */
export const LINE = {
    data: 0xff,
    upperData: 0xf0,
    rs: 0x100,
    rw: 0x200,
    e: 0x400,
    e2: 0x800,
    backlight: 0x1000,
} as const

/** In nanoseconds: the strictest of the three manuals. */
const E_CYCLE = 1000
const E_WIDTH = 450
const ADDRESS_SETUP = 140
const ADDRESS_HOLD = 20
const DATA_SETUP = 200
const DATA_HOLD = 10
const READ_DELAY = 360

/** One HD44780's pins: turns edges into pulses and checks their timing. */
export class Hd44780Bus {
    /** The data lines that the chip drives, and their levels. */
    driven = 0
    output = 0
    private levels = 0
    private roseAt = -Infinity
    private fellAt = -Infinity
    private controlChangedAt = -Infinity
    private dataChangedAt = -Infinity
    private rs = false
    private reading = false
    /** E was already high when power came, as it is on a backpack. */
    private pulseInherited = false

    constructor(
        readonly chip: Hd44780,
        private readonly enable: number
    ) {}

    /** Power has come on, with these levels on the lines. */
    powerOn(levels: number, ns: number): void {
        this.chip.powerOn(ns)
        this.chip.monitor.powered = true
        this.levels = levels
        this.pulseInherited = (levels & this.enable) !== 0
        this.reading = (levels & LINE.rw) !== 0
        this.driven = this.pulseInherited && this.reading ? LINE.data : 0
        this.output = this.chip.dataRegister
    }

    powerOff(): void {
        this.chip.monitor.powered = false
        this.driven = 0
    }

    /** Lines that change together count as after a fall of E and before a rise, which breaks hold and set-up. */
    update(levels: number, ns: number): void {
        const before = this.levels
        const changed = before ^ levels
        const { monitor } = this.chip
        if (changed === 0 || !monitor.powered) return
        this.levels = levels
        const high = (levels & this.enable) !== 0
        const edge = (changed & this.enable) !== 0
        if (edge && !high) this.fall(before, ns)
        if (changed & (LINE.rs | LINE.rw)) {
            if (high && !edge)
                monitor.flag(
                    "control-changed-while-e-high",
                    `${changed & LINE.rs ? "RS" : "R/W"} changed while E was high`,
                    ns
                )
            else
                monitor.atLeast(
                    "address-hold",
                    "The hold of RS and R/W after E fell",
                    ns - this.fellAt,
                    ADDRESS_HOLD,
                    ns
                )
            this.controlChangedAt = ns
        }
        if (changed & this.dataLines) {
            if (!this.reading)
                monitor.atLeast(
                    "data-hold",
                    "The hold of data after E fell",
                    ns - this.fellAt,
                    DATA_HOLD,
                    ns
                )
            this.dataChangedAt = ns
        }
        if (edge && high) this.rise(ns)
    }

    /** The board is reading a data line. */
    sampled(ns: number): void {
        if (this.driven)
            this.chip.monitor.atLeast(
                "read-too-early",
                "The wait from E rising to reading data",
                ns - this.roseAt,
                READ_DELAY,
                ns
            )
    }

    /** On four data lines, a `value` of up to 15 is the nibble itself. */
    strayPulse(
        { rs, value }: StrayPulse,
        fourLines: boolean,
        ns: number
    ): void {
        if (!this.chip.monitor.powered) return
        let data = value ?? this.levels & LINE.data
        if (value !== undefined && fourLines)
            data = (value < 0x10 ? value << 4 : value) | 0x0f
        const reading = value === undefined && (this.levels & LINE.rw) !== 0
        this.chip.strayPulse(
            Boolean(rs ?? this.levels & LINE.rs),
            reading,
            data,
            ns
        )
    }

    private get dataLines(): number {
        return this.chip.eightBit ? LINE.data : LINE.upperData
    }

    private rise(ns: number): void {
        const { chip } = this
        const { monitor } = chip
        monitor.atLeast(
            "e-cycle",
            "The cycle of E",
            ns - this.roseAt,
            E_CYCLE,
            ns
        )
        monitor.atLeast(
            "e-low-short",
            "The low time of E",
            ns - this.fellAt,
            E_WIDTH,
            ns
        )
        monitor.atLeast(
            "address-setup",
            "The set-up of RS and R/W before E rose",
            ns - this.controlChangedAt,
            ADDRESS_SETUP,
            ns
        )
        this.roseAt = ns
        this.rs = (this.levels & LINE.rs) !== 0
        this.reading = (this.levels & LINE.rw) !== 0
        if (!this.reading) return chip.beginWrite(ns)
        this.output = chip.beginRead(this.rs, ns)
        this.driven = this.dataLines
    }

    private fall(levels: number, ns: number): void {
        const { chip, reading } = this
        this.fellAt = ns
        this.driven = 0
        if (this.pulseInherited) {
            this.pulseInherited = false
            return
        }
        chip.monitor.atLeast(
            "e-high-short",
            "The high time of E",
            ns - this.roseAt,
            E_WIDTH,
            ns
        )
        if (!reading)
            chip.monitor.atLeast(
                "data-setup",
                "The set-up of data before E fell",
                ns - this.dataChangedAt,
                DATA_SETUP,
                ns
            )
        chip.endPulse(
            this.rs,
            reading,
            reading ? this.output : levels & LINE.data,
            ns
        )
    }
}

/** The data lines in a mask, such as "D4, D7". */
export function nameDataLines(mask: number): string {
    return [...Array(8).keys()]
        .filter(bit => (mask >> bit) & 1)
        .map(bit => `D${bit}`)
        .join(", ")
}
