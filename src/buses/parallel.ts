import { IOPin, OutputPin, PinBase } from "@devicescript/core"
import { DriverError } from "@devicescript/drivers"
import { refuse } from "../platform/check"
import {
    BIT0,
    BIT1,
    BIT2,
    BIT3,
    claimPins,
    HIGH,
    LOW,
    PinSetter,
    RELEASED,
} from "../platform/pins"
import {
    calibrate,
    holdUs,
    slowed,
    STEPS_PER_WRITE,
    waitMs,
} from "../platform/wait"
import { BusReader, HD44780Bus } from "./character-bus"

/** The pins of an HD44780 module. Several modules can share all but `e`. */
export interface ParallelBusOptions {
    /** Register select. */
    rs: OutputPin
    /** Enable. */
    e: OutputPin
    /** Four pins (D4..D7) or eight (D0..D7), lowest first. */
    data: OutputPin[]
    /** The second enable line of a 40x4 module. */
    e2?: OutputPin
    /** Read/write. Leave it out and ground the module's pin if the module runs on 5 V. */
    rw?: OutputPin
    /** With `rw`: ask the busy flag before each byte. Default: true. False is faster. */
    busyPolling?: boolean
    /** Switches the backlight. */
    backlight?: OutputPin
    /** The backlight is on while its pin is low. Default: false. */
    backlightActiveLow?: boolean
}

/** A data write at 190 kHz, the slowest oscillator. */
const EXECUTION_US = 62
/** From one byte's last strobe to the next one's first, `write` does the work of four steps. */
const STEPS_BETWEEN_BYTES = 4
const E_PULSE_US = 0.5
const QUICK_POLLS = 4
const POLLS = 14

/**
 * An HD44780 on 4 or 8 data pins.
 *
 * @devsWhenUsed
 */
export class ParallelBus implements HD44780Bus, BusReader {
    /** Setters for RS, E, the gate, D4..D7, and the four lines of a byte's low half. */
    private readonly lines: PinSetter[] = []
    readonly width: number
    readonly burst: number
    private readonly polls: boolean
    readonly lower?: ParallelBus
    readonly reader?: BusReader

    constructor(private readonly options: ParallelBusOptions) {
        const { data, e2, rw } = options
        this.width = data?.length
        if (this.width !== 4 && this.width !== 8)
            refuse("the number of data pins", this.width, "4 or 8")

        const pins: PinBase[] = [options.rs, options.e]
        const roles = ["rs", "e"]
        for (const role of Object.keys(options))
            if (role === "rw" || role === "e2" || role === "backlight") {
                pins.push(options[role] as PinBase)
                roles.push(role === "e2" ? "e" : role)
            }
        for (let i = 0; i < this.width; i++) {
            pins.push(data[i])
            roles.push(`D${8 - this.width + i}`)
        }
        claimPins(pins, roles)

        this.polls = !!rw && options.busyPolling !== false
        this.burst = this.polls ? 4 : 16
        if (rw) this.reader = this
        if (e2) {
            const lower = { ...options, e: e2 }
            delete lower.e2
            this.lower = new ParallelBus(lower)
        }
    }

    /** @internal */
    async open(): Promise<void> {
        const { rs, e, rw, data } = this.options
        const lines = this.lines
        e.setMode(LOW)
        rw?.setMode(LOW)
        rs.setMode(HIGH)
        if (lines.length) return

        this.setBacklight(true)
        await calibrate(e.setMode, LOW)
        // The gate is D7's setter, held back until the chip can take the next byte.
        const d7 = data[this.width - 1].setMode
        const gate = this.polls
            ? (this.pollThenSetD7 as unknown)
            : slowed(d7, EXECUTION_US, STEPS_BETWEEN_BYTES)
        lines.push(rs.setMode, slowed(e.setMode, E_PULSE_US, STEPS_PER_WRITE))
        lines.push(gate as PinSetter)
        for (let i = 0; i < 8; i++)
            lines.push(data[(i + 4) % this.width].setMode)
    }

    /** @internal */
    async write(
        instruction: number,
        data: Buffer,
        from: number,
        to: number
    ): Promise<void> {
        // The hot loop: everything is in a local, and nothing in it calls or allocates.
        const [rs, e, gate, high0, high1, high2, , low0, low1, low2, low3] =
            this.lines as ((mode: number, register?: number) => void)[]
        const narrow = this.width === 4
        let register = LOW
        let byte = instruction
        rs(LOW)
        for (;;) {
            let nibble = byte >> 4
            gate(BIT3[nibble], register)
            high2(BIT2[nibble])
            high1(BIT1[nibble])
            high0(BIT0[nibble])
            if (narrow) {
                e(HIGH)
                e(LOW)
            }
            nibble = byte & 15
            low3(BIT3[nibble])
            low2(BIT2[nibble])
            low1(BIT1[nibble])
            low0(BIT0[nibble])
            e(HIGH)
            e(LOW)
            if (register === LOW) rs((register = HIGH))
            if (from === to) return
            byte = data[from]
            from += 1
        }
    }

    /** @internal */
    wake(instruction: number): void {
        const [rs, e] = this.lines
        const { data } = this.options
        rs(LOW)
        for (let i = 0; i < this.width; i++)
            data[i].setMode(BIT0[(instruction >> (8 - this.width + i)) & 1])
        e(HIGH)
        holdUs(e, LOW, 100)
        rs(HIGH)
    }

    /** @internal */
    setBacklight(on: boolean): void {
        const { backlight, backlightActiveLow } = this.options
        backlight?.setMode(!on === !!backlightActiveLow ? HIGH : LOW)
    }

    /** @internal */
    async readByte(data: boolean): Promise<number> {
        await this.untilReady()
        // Even for the address, read again: it lags behind the busy flag.
        holdUs(this.lines[1], LOW, 8)
        return this.sample(data)
    }

    /** @internal */
    sample(data: boolean): number {
        const [rs, e] = this.lines
        const pins = this.options.data as IOPin[]
        const rw = this.options.rw as OutputPin
        // Let go before the chip may drive; the next write takes the lines back.
        for (const pin of pins) pin.setMode(RELEASED)
        rs(data ? HIGH : LOW)
        rw.setMode(HIGH)
        let byte = 0
        for (let bits = 8; bits; bits -= this.width) {
            e(HIGH)
            for (let i = this.width - 1; i >= 0; i--)
                byte = (byte << 1) | pins[i].value
            e(LOW)
        }
        rw.setMode(LOW)
        rs(HIGH)
        return byte
    }

    /** @internal */
    sense(low: number): number {
        const pins = this.options.data as IOPin[]
        let levels = 0
        for (let i = 0; i < this.width; i++)
            pins[i].setMode(low & (1 << i) ? LOW : RELEASED)
        holdUs(this.lines[1], LOW, 100)
        for (let i = 0; i < this.width; i++) levels |= pins[i].value << i
        for (const pin of pins) pin.setMode(RELEASED)
        return levels
    }

    private async pollThenSetD7(mode: number, register: number): Promise<void> {
        await this.untilReady()
        this.lines[0](register)
        this.lines[6](mode)
    }

    private async untilReady(): Promise<void> {
        for (let polls = 1; this.sample(false) & 0x80; polls++) {
            if (polls > POLLS)
                throw new DriverError(
                    "the busy flag stays set: check the module's power, R/W, E and D7"
                )
            if (polls > QUICK_POLLS) await waitMs(1)
        }
    }
}
