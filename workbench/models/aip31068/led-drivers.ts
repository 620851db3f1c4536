import { fillRandomly, type RandomBytes } from "../random.ts"
import type { I2CTarget } from "../types.ts"

/** The I2C chip that drives a colour backlight. A write is a register's address, then its values. */
export abstract class LedDriver implements I2CTarget {
    readonly registers = new Uint8Array(16)
    protected pointer = 0
    private awaitsPointer = false
    private powered = false

    /** How bright the red, green and blue LEDs are, from 0 to 1. */
    abstract levels(): number[]

    setPower(on: boolean): void {
        this.powered = on
        this.registers.fill(0)
    }

    scramble(random: RandomBytes): void {
        fillRandomly(this.registers, 0xff, random)
    }

    start(reading: boolean): boolean {
        this.awaitsPointer = !reading
        return this.powered
    }

    write(byte: number): boolean {
        if (!this.powered) return false
        if (this.awaitsPointer) this.pointer = byte
        else this.store(byte)
        this.awaitsPointer = false
        return true
    }

    read(): number {
        return this.registers[this.pointer & 0x0f]
    }

    stop(): void {
        // Each value has taken effect already.
    }

    protected store(value: number): void {
        this.registers[this.pointer & 0x0f] = value
    }
}

const MODE1 = 0
const MODE2 = 1
const PWM0 = 2
const GRPPWM = 6
const LEDOUT = 8
const LAST_REGISTER = 12
const SLEEP = 0x10
const INVERT = 0x10
const BLINKING = 0x20
const AUTO_INCREMENT = 0x80

/** A PCA9633, with blue, green and red on its outputs 0 to 2. Blinking shows as lit. */
export class Pca9633 extends LedDriver {
    override setPower(on: boolean): void {
        super.setPower(on)
        this.registers[MODE1] = SLEEP
        this.registers[GRPPWM] = 0xff
    }

    levels(): number[] {
        const { registers } = this
        const group = registers[MODE2] & BLINKING ? 1 : registers[GRPPWM] / 255
        return [2, 1, 0].map(output => {
            const pwm =
                registers[MODE1] & SLEEP ? 0 : registers[PWM0 + output] / 255
            const level = [0, 1, pwm, pwm * group][
                (registers[LEDOUT] >> (2 * output)) & 3
            ]
            return registers[MODE2] & INVERT ? 1 - level : level
        })
    }

    protected override store(value: number): void {
        super.store(value)
        if (!(this.pointer & AUTO_INCREMENT)) return
        const last = (this.pointer & 0x0f) >= LAST_REGISTER
        this.pointer = last ? this.pointer & 0xf0 : this.pointer + 1
    }
}

const CHANNELS = 4
const CURRENT1 = 6
const CURRENT_STEPS = 192
const RESET = 7

/** An SGM31323, with red, green and blue on its channels 1 to 3. Its lowest current is one step, not none. */
export class Sgm31323 extends LedDriver {
    levels(): number[] {
        const { registers } = this
        return [0, 1, 2].map(channel =>
            (registers[CHANNELS] >> (2 * channel)) & 3
                ? Math.min(
                      1,
                      (registers[CURRENT1 + channel] + 1) / CURRENT_STEPS
                  )
                : 0
        )
    }

    protected override store(value: number): void {
        if (this.pointer === 0 && (value & 7) === RESET) this.registers.fill(0)
        else super.store(value)
    }
}
