import { DriverError } from "../platform/driver-error"
import {
    addressName,
    checkAddress,
    noAnswer,
    transfer,
    tryTransfer,
} from "../platform/i2c"
import { timeMs } from "../platform/wait"
import { BACKPACK_BURST, BackpackEncoder } from "./backpack-encoder"
import { BackpackName, BackpackPinMap, Ports, portsOf } from "./backpack-map"
import { findBackpack, guessMake, isBackpackAddress } from "./backpack-search"
import { BusReader, HD44780Bus, NO_DATA } from "../characters/character-bus"

/** Where a backpack is and how it is wired. Both are found out if left out. */
export interface BackpackBusOptions {
    /** 0x20 to 0x27, or 0x38 to 0x3F. */
    address?: number
    /** A make, or the ports spelled out. */
    pinMap?: BackpackName | BackpackPinMap
}

/** Reading this many bytes takes 8.7 ms at 100 kHz, and over 7 only if a byte outlasts an instruction. */
const PROBE_BYTES = 96
const SLOW_PROBE_MS = 8

/**
 * An HD44780 behind a PCF8574 I2C backpack.
 *
 * @devsWhenUsed
 */
export class BackpackBus implements HD44780Bus, BusReader {
    private encoder!: BackpackEncoder
    /** The address, once it is given or found. */
    address!: number
    readonly burst = BACKPACK_BURST
    readonly width = 4
    reader?: BusReader = this
    private ports!: Ports
    private lit = true
    private cellSize!: number
    /** The make that was taken for granted, until the module has answered under it. */
    private guess: BackpackName | undefined

    constructor(options?: BackpackBusOptions) {
        const { address, pinMap } = options ?? {}
        if (address !== undefined)
            this.address = checkAddress(
                address,
                isBackpackAddress,
                "0x20 to 0x27, or 0x38 to 0x3F"
            )
        if (pinMap !== undefined) {
            this.ports = portsOf(pinMap)
            if (!this.ports.rw) this.reader = undefined
        }
    }

    /** @internal */
    async open(): Promise<void> {
        if (!this.address) this.address = findBackpack()
        const levels = this.exchange(undefined)
        if (!this.ports) this.ports = portsOf((this.guess = guessMake(levels)))
        if (!this.cellSize) this.cellSize = (await this.isSlow()) ? 4 : 6

        // After power-on E is high. It must fall before RS or R/W moves.
        const { e, rw, allData, lightOn, lightOff } = this.ports
        const held = levels & rw ? levels | allData : levels
        const light = this.lit ? lightOn : lightOff
        if (levels & e) this.send([(held & ~(e | lightOn | lightOff)) | light])
        this.setBacklight(this.lit)
    }

    /** @internal */
    async write(
        instruction: number,
        data: Buffer,
        from: number,
        to: number
    ): Promise<void> {
        if (this.guess) this.confirmGuess()
        transfer(this.address, this.encoder.encode(instruction, data, from, to))
    }

    /** @internal */
    wake(instruction: number): void {
        const { data, e } = this.ports
        let levels = this.light()
        for (let i = 0; i < 4; i++)
            levels |= ((instruction >> (4 + i)) & 1) << data[i]
        // With the next transfer's first three bytes, these two make 100 µs at 400 kHz.
        this.send([levels, levels | e, levels, levels, this.idle()])
    }

    /** @internal */
    setBacklight(on: boolean): void {
        this.lit = on
        if (!this.cellSize) return
        const { ports, cellSize } = this
        this.encoder = new BackpackEncoder(ports, this.light(), cellSize)
        this.send([this.idle()])
    }

    /** @internal The chip is done before I2C can ask. */
    async readByte(data: boolean): Promise<number> {
        return this.sample(data)
    }

    /** @internal */
    sample(data: boolean): number {
        const { rs, rw, e, allData } = this.ports
        const reading = this.light() | allData | rw | (data ? rs : 0)
        const strobe = Buffer.from([reading, reading | e])
        const high = this.nibbleOf(this.exchange(strobe))
        const low = this.nibbleOf(this.exchange(strobe))
        this.send([reading, this.idle()])
        return (high << 4) | low
    }

    /** @internal */
    sense(low: number): number {
        let levels = this.idle()
        for (let i = 0; i < 4; i++)
            if (low & (1 << i)) levels &= ~(1 << this.ports.data[i])
        const seen = this.exchange(Buffer.from([levels]))
        this.send([this.idle()])
        return this.nibbleOf(seen)
    }

    private light(): number {
        return this.lit ? this.ports.lightOn : this.ports.lightOff
    }

    private idle(): number {
        return this.ports.idle | this.light()
    }

    private send(levels: number[]): void {
        transfer(this.address, Buffer.from(levels))
    }

    private exchange(write: Buffer | undefined): number {
        const read = Buffer.alloc(1)
        transfer(this.address, write, read)
        return read[0]
    }

    private nibbleOf(levels: number): number {
        let nibble = 0
        for (let i = 0; i < 4; i++)
            nibble |= ((levels >> this.ports.data[i]) & 1) << i
        return nibble
    }

    /** The runtime does not tell the bus's speed, so time a read; twice, in case of an interrupt. */
    private async isSlow(): Promise<boolean> {
        const self = this
        const read = Buffer.alloc(PROBE_BYTES)
        let answered = true
        const probe = (): void => {
            answered = tryTransfer(self.address, undefined, read)
        }
        for (let trials = 2; trials; trials--) {
            const ms = await timeMs(probe)
            if (!answered) throw noAnswer(self.address)
            if (ms < SLOW_PROBE_MS) return false
        }
        return true
    }

    /** Under a wrong map the module would just stay blank, so check that it takes an address. */
    private confirmGuess(): void {
        const address = 0x12
        transfer(
            this.address,
            this.encoder.encode(0x80 | address, NO_DATA, 0, 0)
        )
        if (this.sample(false) !== address)
            throw new DriverError(
                `the backpack at ${addressName(this.address)} does not work as "${this.guess}": give its pinMap ("ywrobot", "mjkdz", "lcdxio"), or run selfTest`
            )
        this.guess = undefined
    }
}
