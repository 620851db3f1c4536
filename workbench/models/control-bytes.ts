import { hex } from "../common/words.ts"
import { MS } from "./clock.ts"
import type { Monitor } from "./monitor.ts"

/** 400 kHz, and 5% for a clock divider's rounding. */
const FASTEST_KHZ = 420
const CO = 0x80
const RS = 0x40

/** The I2C framing of the controllers that have their own: a control byte says what follows it. */
export class ControlBytes {
    /** Undefined when the next byte is a control byte. */
    private control: number | undefined

    constructor(
        private readonly monitor: Monitor,
        private readonly deliver: (
            rs: boolean,
            byte: number,
            ns: number
        ) => void
    ) {}

    start(ns: number, bitNs: number): void {
        const kHz = MS / bitNs
        if (kHz > FASTEST_KHZ)
            this.monitor.flag(
                "clock-too-fast",
                `SCL ran at ${Math.round(kHz)} kHz; the limit is 400 kHz`,
                ns
            )
        this.reset()
    }

    write(byte: number, ns: number): void {
        const { control } = this
        if (control === undefined) {
            if (byte & ~(CO | RS))
                this.monitor.flag(
                    "malformed-control-byte",
                    `${hex(byte)} came as a control byte, whose low six bits must be 0`,
                    ns
                )
            this.control = byte
            return
        }
        if (control & CO) this.reset()
        this.deliver((control & RS) !== 0, byte, ns)
    }

    reset(): void {
        this.control = undefined
    }
}
