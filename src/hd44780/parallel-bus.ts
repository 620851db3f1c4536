import { IOPin, LightBulb, OutputPin, PinBase } from "@devicescript/core"
import { isOn, refuse } from "../platform/check"
import { BIT0, BIT1, BIT2, BIT3, claimPins, HIGH, LOW } from "../platform/pins"
import { calibrate, holdUs, slowed, STEPS_PER_WRITE } from "../platform/wait"
import { HD44780Bus } from "../characters/character-bus"
import { E_PULSE_US, Gate, ParallelReader } from "./parallel-reader"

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
    /** A pin that switches the backlight, or a bulb from `startLightBulb({ pin, dimmable: true })` that dims it. */
    backlight?: OutputPin | LightBulb
    /** The backlight is on while its pin is low. Default: false. */
    backlightActiveLow?: boolean
}

/** A data write at 190 kHz, the slowest oscillator. */
const EXECUTION_US = 62
/** From one byte's last strobe to the next one's first, `write` does the work of four steps. */
const STEPS_BETWEEN_BYTES = 4
/** The place of D7's setter, which begins a byte and so waits until the chip can take it. */
const GATE = 5

/** A bulb's brightness register, without its promise. */
declare class Dimmer {
    write(level: number): void
}

/** The E pin of every bus so far. */
let enables: OutputPin[] | undefined

/**
 * An HD44780 on 4 or 8 data pins.
 *
 * @devsWhenUsed
 */
export class ParallelBus implements HD44780Bus {
    /** Setters for RS, E, D4..D7, and the four lines of a byte's low half. */
    private lines!: Gate[]
    readonly width: number
    readonly burst: number
    readonly lower?: ParallelBus
    readonly reader?: ParallelReader
    private readonly polls: boolean
    private readonly dimmer?: Dimmer
    private brightness?: number
    private dark?: boolean

    constructor(private readonly options: ParallelBusOptions) {
        const { rs, e, data, e2, rw } = options
        this.width = data?.length
        if (this.width !== 4 && this.width !== 8)
            refuse("the number of data pins", this.width, "4 or 8")

        const bulb = options.backlight as LightBulb | undefined
        const pins: PinBase[] = [rs, e]
        const roles = ["rs", "e"]
        for (const role of Object.keys(options))
            if (role === "backlight" && bulb?.intensity)
                this.dimmer = bulb.intensity
            else if (role === "rw" || role === "e2" || role === "backlight") {
                pins.push(options[role] as PinBase)
                roles.push(role === "e2" ? "e" : role)
            }
        for (let i = 0; i < this.width; i++) {
            pins.push(data[i])
            roles.push(`D${8 - this.width + i}`)
        }
        claimPins(pins, roles)
        if (!enables) enables = []
        if (enables.indexOf(e) < 0) enables.push(e)

        this.polls = !!rw && isOn(options.busyPolling ?? true)
        this.burst = this.polls ? 8 : 34
        if (rw) this.reader = new ParallelReader(rs, e, rw, data as IOPin[])
        if (e2) {
            const lower = { ...options, e: e2 }
            delete lower.e2
            delete lower.backlight
            this.lower = new ParallelBus(lower)
        }
    }

    /** @internal */
    async open(): Promise<void> {
        const { rs, e, rw, data } = this.options
        const { reader, width } = this
        // Another module on these lines must not be left to float into being selected.
        for (const enable of enables as OutputPin[]) enable.setMode(LOW)
        rw?.setMode(LOW)
        rs.setMode(HIGH)
        if (this.lines) return

        this.setBacklight(!this.dark)
        await calibrate(e.setMode, LOW)
        const lines = [
            rs.setMode,
            slowed(e.setMode, E_PULSE_US, STEPS_PER_WRITE),
        ] as Gate[]
        for (let i = 0; i < 8; i++) lines.push(data[(i + 4) % width].setMode)
        lines[GATE] =
            reader && this.polls
                ? reader.pollingGate()
                : slowed(lines[GATE], EXECUTION_US, STEPS_BETWEEN_BYTES)
        this.lines = lines
    }

    /** @internal */
    async write(
        instruction: number,
        data: Buffer,
        from: number,
        to: number
    ): Promise<void> {
        // The hot loop: everything is in a local, and nothing in it calls or allocates.
        const [rs, e, high0, high1, high2, gate, low0, low1, low2, low3] =
            this.lines
        const narrow = this.width === 4
        let register = LOW
        let byte = instruction
        let stop = from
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
            // True after the instruction and after the last byte: one test serves both.
            if (from === stop) {
                rs(HIGH)
                if (from === to) return
                register = HIGH
                stop = to
            }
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
        const pin = backlight as OutputPin | undefined
        this.dark = !on
        // The write holds up the job until the bulb's role is bound, with or without `await`.
        if (this.dimmer) this.dimmer.write(on ? (this.brightness ?? 1) : 0)
        else pin?.setMode(on === isOn(backlightActiveLow) ? LOW : HIGH)
    }

    /** @internal */
    dim(level: number): void {
        this.brightness = level
    }
}
