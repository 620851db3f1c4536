import { MS } from "../clock.ts"
import type { I2CTarget } from "../types.ts"
import { type Air, counts, crc8 } from "./air.ts"

const MEASURE = 0xac
const MEASURING_MS = 80
const [BUSY, CALIBRATED] = [0x80, 0x08]
const FULL_SCALE = 0xfffff

/** Answers every read with its status, its last measurement and a checksum. */
export class Aht20 implements I2CTarget {
    private command: number[] = []
    private answer: number[] = []
    private measurement = [0, 0, 0, 0, 0]
    private readyAt = 0

    constructor(private readonly air: Air) {}

    start(_reading: boolean, ns: number): boolean {
        this.command = []
        const status = CALIBRATED | (ns < this.readyAt ? BUSY : 0)
        this.answer = [status, ...this.measurement]
        this.answer.push(crc8(this.answer))
        return true
    }

    write(byte: number, ns: number): boolean {
        if (this.command.push(byte) === 3 && this.command[0] === MEASURE) {
            const { celsius, percent } = this.air()
            const wet = counts(percent, 0, 100, FULL_SCALE)
            const warm = counts(celsius, -50, 150, FULL_SCALE)
            const middle = (wet << 4) | (warm >> 16)
            this.measurement = [
                wet >> 12,
                wet >> 4,
                middle,
                warm >> 8,
                warm,
            ].map(bits => bits & 0xff)
            this.readyAt = ns + MEASURING_MS * MS
        }
        return true
    }

    read(): number {
        return this.answer.shift() ?? 0xff
    }

    stop(): void {}
}
