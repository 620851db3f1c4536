import { fillRandomly, randomBytes, type RandomBytes } from "../random.ts"
import type { Monitor } from "../monitor.ts"
import type { Fault } from "../types.ts"
import { hex, onOff } from "../../common/words.ts"
import type { Rom } from "./roms.ts"

/** The code of a blank cell. */
export const SPACE = 0x20
const DDRAM_CELLS = 80
/** The DDRAM address at which the second line starts. */
export const SECOND_LINE = 0x40

const VALID_ADDRESSES: Record<number, string> = {
    1: "0x00-0x4F with one line",
    2: "0x00-0x27 and 0x40-0x67 with two lines",
    4: "20 from each of 0x00, 0x20, 0x40 and 0x60 with four lines",
}

/** The RAMs and the instructions that all the character controllers have in common. */
export abstract class CharacterController {
    /** Indexed by address, so the second line starts at 0x40. */
    readonly ddram = new Uint8Array(0x80)
    readonly cgram = new Uint8Array(0x40)
    readonly timingFaults = new Set<Fault>()
    /** The address counter, and the RAM that it points into. */
    address = 0
    ram = this.ddram
    increment = true
    autoShift = false
    displayOn = false
    cursorOn = false
    blinkOn = false
    twoLines = false
    /** A KS0073's mode, which overrides `twoLines`. */
    fourLines = false
    /** How many cells the display is shifted to the left, 0 to 79. */
    shift = 0

    constructor(
        readonly monitor: Monitor,
        readonly rom: Rom
    ) {}

    get lines(): number {
        return this.fourLines ? 4 : this.twoLines ? 2 : 1
    }

    /** How far apart the lines start. */
    get lineSpacing(): number {
        return this.ddram.length / this.lines
    }

    /** How many DDRAM cells a line has. */
    get lineLength(): number {
        return DDRAM_CELLS / this.lines
    }

    scramble(random: RandomBytes): void {
        fillRandomly(this.ddram, 0xff, random)
        fillRandomly(this.cgram, 0xff, random)
        this.setEntryMode(random())
        this.setDisplayControl(random())
        this.setFunction(random())
        this.shift = random() % DDRAM_CELLS
        this.point(random() & 1 ? this.ddram : this.cgram, random())
    }

    protected abstract setFunction(code: number): void
    protected abstract describeFunction(code: number): string

    /** The state after the chip's own reset, which leaves CGRAM undefined. */
    protected resetRegisters(): void {
        fillRandomly(this.cgram, 0xff, randomBytes(1))
        this.clear()
        this.autoShift = this.fourLines = false
        this.setDisplayControl(0)
        this.setFunction(0x30)
    }

    /** Stretches an execution time that holds at `kHz` to the oscillator's present speed. */
    protected scaled(ns: number, kHz: number, actualKHz: number): number {
        if (this.timingFaults.size > 0)
            for (const fault of this.timingFaults)
                if (fault.kind === "slow-oscillator") actualKHz = fault.kHz
        return (ns * kHz) / actualKHz
    }

    protected execute(code: number): void {
        if (code & 0x80) this.point(this.ddram, code)
        else if (code & 0x40) this.point(this.cgram, code)
        else if (code & 0x20) this.setFunction(code)
        else if (code & 0x10) {
            const right = (code & 0x04) !== 0
            if (code & 0x08) this.shiftDisplay(!right)
            else this.point(this.ram, this.neighbour(right))
        } else if (code & 0x08) this.setDisplayControl(code)
        else if (code & 0x04) this.setEntryMode(code)
        else if (code & 0x02) this.home()
        else if (code & 0x01) this.clear()
    }

    protected describe(code: number): string {
        if (code & 0x80) return `Set DDRAM address ${hex(code & 0x7f)}`
        if (code & 0x40) return `Set CGRAM address ${hex(code & 0x3f)}`
        if (code & 0x20) return `Function set: ${this.describeFunction(code)}`
        if (code & 0x10)
            return `${code & 0x08 ? "Shift display" : "Move cursor"} ${code & 0x04 ? "right" : "left"}`
        if (code & 0x08)
            return `Display ${onOff(code & 4)}, cursor ${onOff(code & 2)}, blink ${onOff(code & 1)}`
        if (code & 0x04)
            return `Entry mode: ${code & 2 ? "increment" : "decrement"}, shift ${onOff(code & 1)}`
        if (code & 0x02) return "Return home"
        return code ? "Clear display" : "No operation"
    }

    /** The cell under the address counter, such as "DDRAM 0x40". */
    protected describeCell(): string {
        return `${this.ram === this.ddram ? "DDRAM" : "CGRAM"} ${hex(this.address)}`
    }

    protected point(ram: Uint8Array<ArrayBuffer>, address: number): void {
        this.ram = ram
        this.address = address & (ram.length - 1)
    }

    protected store(value: number, ns: number): void {
        if (this.monitor.listening)
            this.monitor.transfer(
                "data",
                value,
                `Write ${hex(value)}${this.describeCharacter(value)} to ${this.describeCell()}`,
                ns
            )
        if (this.checkAddress(ns)) this.ram[this.address] = value
        this.step()
        if (this.autoShift && this.ram === this.ddram)
            this.shiftDisplay(this.increment)
    }

    /** An address is judged only when used, since recovery sets odd ones by accident. */
    protected checkAddress(ns: number): boolean {
        if (this.ram !== this.ddram) return true
        if (this.address % this.lineSpacing < this.lineLength) return true
        const valid = VALID_ADDRESSES[this.lines]
        this.monitor.flag(
            "no-such-address",
            `${this.describeCell()} does not exist; there are ${valid}`,
            ns
        )
        return false
    }

    protected step(): void {
        this.address = this.neighbour(this.increment)
    }

    private describeCharacter(code: number): string {
        if (this.ram !== this.ddram) return ""
        return code < this.rom.firstCode
            ? ` (glyph ${code & 7})`
            : ` "${this.rom.text[code]}"`
    }

    private neighbour(up: boolean): number {
        const { address, ram, lineSpacing } = this
        if (ram === this.ddram) {
            const last = this.lineLength - 1
            const offset = address % lineSpacing
            const line = address - offset
            if (up && offset === last) return (line + lineSpacing) & 0x7f
            if (!up && offset === 0) return (line - lineSpacing + last) & 0x7f
        }
        return (address + (up ? 1 : -1)) & (ram.length - 1)
    }

    private shiftDisplay(left: boolean): void {
        this.shift = (this.shift + (left ? 1 : DDRAM_CELLS - 1)) % DDRAM_CELLS
    }

    private setEntryMode(code: number): void {
        this.increment = (code & 2) !== 0
        this.autoShift = (code & 1) !== 0
    }

    private setDisplayControl(code: number): void {
        this.displayOn = (code & 4) !== 0
        this.cursorOn = (code & 2) !== 0
        this.blinkOn = (code & 1) !== 0
    }

    private home(): void {
        this.point(this.ddram, 0)
        this.shift = 0
    }

    private clear(): void {
        this.ddram.fill(SPACE)
        this.home()
        this.increment = true
    }
}

/** Whether an instruction is Clear or Home, the two slow ones. */
export function isSlow(code: number): boolean {
    return code >= 0x01 && code <= 0x03
}

/** Whether an instruction is Function Set. */
export function isFunctionSet(code: number): boolean {
    return (code & 0xe0) === 0x20
}
