import { CharacterBus } from "../characters/character-bus"
import { transfer } from "../platform/i2c"
import { RgbBacklight } from "./rgb-backlight"

const INSTRUCTION = 0x80
const DATA = 0x40

/**
 * The AiP31068's I2C protocol. Every byte gets a transfer of its own: at 400 kHz
 * two bytes take 45 µs, and the slowest chip needs 61.
 *
 * @devsWhenUsed
 */
export class AiP31068Bus implements CharacterBus {
    private readonly message = Buffer.alloc(2)
    /** A row of 16: 7 ms at 100 kHz. */
    readonly burst = 16
    readonly width = 8
    private lit = true
    private level = 1
    private opened = false

    constructor(
        readonly address: number,
        readonly rgb: RgbBacklight | undefined
    ) {}

    /** A lone control byte does nothing, but shows whether the chip is there. */
    async open(): Promise<void> {
        transfer(this.address, hex`00`)
        this.opened = true
        this.sendLight()
    }

    async write(
        instruction: number,
        data: Buffer,
        from: number,
        to: number
    ): Promise<void> {
        const { address, message } = this
        message[0] = INSTRUCTION
        message[1] = instruction
        transfer(address, message)
        message[0] = DATA
        for (let at = from; at < to; at++) {
            message[1] = data[at]
            transfer(address, message)
        }
    }

    setBacklight(on: boolean): void {
        this.lit = on
        this.sendLight()
    }

    dim(level: number): void {
        this.level = level
    }

    sendLight(): void {
        if (this.opened && this.rgb) this.rgb.show(this.lit ? this.level : 0)
    }
}
