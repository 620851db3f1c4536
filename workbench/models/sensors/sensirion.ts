import { MS } from "../clock.ts"
import type { I2CTarget } from "../types.ts"
import { type Air, counts, crc8 } from "./air.ts"

/**
 * Takes 16-bit commands, and answers in words that each have a checksum. It
 * acknowledges no read while it measures or has nothing to say. Of the commands,
 * it knows the single measurements that do not stretch the clock.
 */
abstract class Sensirion implements I2CTarget {
    private command: number[] = []
    private answer: number[] = []
    private readyAt = 0

    constructor(private readonly air: Air) {}

    /** Returns whether it knows the command. */
    protected abstract execute(command: number, ns: number): boolean

    start(reading: boolean, ns: number): boolean {
        this.command = []
        return ns >= this.readyAt && (!reading || this.answer.length > 0)
    }

    write(byte: number, ns: number): boolean {
        if (this.command.push(byte) !== 2) return this.command.length < 2
        this.answer = []
        return this.execute((this.command[0] << 8) | byte, ns)
    }

    read(): number {
        return this.answer.shift() ?? 0xff
    }

    stop(): void {}

    protected say(...words: number[]): void {
        this.answer = words.flatMap(word => {
            const bytes = [word >> 8, word & 0xff]
            return [...bytes, crc8(bytes)]
        })
    }

    protected measure(readyAt: number): void {
        const { celsius, percent } = this.air()
        this.readyAt = readyAt
        this.say(
            counts(celsius, -45, 130, 0xffff),
            counts(percent, 0, 100, 0xffff)
        )
    }
}

/** The longest that a measurement takes in ms, by its command: high, medium and low repeatability. */
const SHT30_MEASUREMENTS = new Map([
    [0x2400, 15],
    [0x240b, 6],
    [0x2416, 4],
])
const [READ_STATUS, CLEAR_STATUS, SOFT_RESET] = [0xf32d, 0x3041, 0x30a2]
/** An alert is pending, and a reset was detected. */
const STATUS_AFTER_RESET = 0x8010

export class Sht30 extends Sensirion {
    private status = STATUS_AFTER_RESET

    protected execute(command: number, ns: number): boolean {
        const ms = SHT30_MEASUREMENTS.get(command)
        if (ms) this.measure(ns + ms * MS)
        else if (command === READ_STATUS) this.say(this.status)
        else if (command === CLEAR_STATUS) this.status = 0
        else if (command === SOFT_RESET) this.status = STATUS_AFTER_RESET
        else return false
        return true
    }
}

const [WAKE_UP, SLEEP, READ_ID, MEASURE] = [0x3517, 0xb098, 0xefc8, 0x7866]
const SHTC3_ID = 0x0807
const SHTC3_MEASURING_MS = 12.1

export class Shtc3 extends Sensirion {
    private asleep = false

    protected execute(command: number, ns: number): boolean {
        if (command === WAKE_UP) this.asleep = false
        else if (this.asleep) return false
        else if (command === SLEEP) this.asleep = true
        else if (command === READ_ID) this.say(SHTC3_ID)
        else if (command === MEASURE) this.measure(ns + SHTC3_MEASURING_MS * MS)
        else return false
        return true
    }
}
