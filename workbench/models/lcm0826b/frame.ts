import type { Rule } from "../rules.ts"
import type { Transfer } from "../types.ts"
import { hex } from "../../common/words.ts"
import { ACCESS_MODES, type Lcm0826b } from "./chip.ts"

/** No command is longer than two bytes; a few more help the message about a garbled one. */
const COMMAND_BYTES_KEPT = 8

/** The bytes between a fall and a rise of CS. Nothing takes effect unless the whole frame is sound. */
export class Frame {
    private state: "empty" | "command" | "access" | "refused" = "empty"
    private command: number[] = []
    private transfers: [Transfer["kind"], number, string][] = []
    private readonly draft: Uint8Array
    private address = 0
    /** Bytes since the address. */
    private count = 0

    constructor(
        private readonly chip: Lcm0826b,
        private readonly continuousWrites: boolean
    ) {
        this.draft = new Uint8Array(chip.ram.length)
    }

    /** Whether the chip sends the next byte. */
    get reading(): boolean {
        if (this.state !== "access") return false
        const { turns } = ACCESS_MODES[this.chip.mode]
        return turns[this.count % turns.length] === "read"
    }

    /** Whether the board sends the byte after a read one. */
    get turnsAround(): boolean {
        return ACCESS_MODES[this.chip.mode].turns.length > 1
    }

    /** The byte that the chip sends. */
    get output(): number {
        return this.draft[this.address] ?? 0
    }

    begin(): void {
        this.state = "empty"
        this.command.length = this.transfers.length = this.count = 0
    }

    /** Drops the frame. Only its first defect is reported. */
    refuse(rule: Rule, message: string, ns: number): void {
        if (this.state !== "refused") this.chip.monitor.flag(rule, message, ns)
        this.state = "refused"
    }

    byteWritten(byte: number, ns: number): void {
        if (this.state === "refused") return
        if (this.state === "access") this.writeData(byte, ns)
        else if (this.state === "empty" && (byte & 0xc0) === 0x80)
            this.beginAccess(byte, ns)
        else {
            this.state = "command"
            if (this.command.length < COMMAND_BYTES_KEPT)
                this.command.push(byte)
        }
    }

    byteRead(ns: number): void {
        if (!this.checkAddress(ns)) return
        if (this.chip.monitor.listening)
            this.transfers.push([
                "read",
                this.output,
                `Read ${hex(this.output)} from address ${this.address}`,
            ])
        this.next()
    }

    end(ns: number): void {
        const { chip } = this
        if (this.state === "command") chip.command(this.command, ns)
        if (this.state !== "access") return
        if (this.count === 0)
            return this.refuse(
                "garbled-frame",
                `The address ${this.address} came with no data`,
                ns
            )
        chip.ram.set(this.draft)
        for (const [kind, value, meaning] of this.transfers)
            chip.monitor.transfer(kind, value, meaning, ns)
    }

    private beginAccess(byte: number, ns: number): void {
        this.state = this.chip.checkInitialised(ns) ? "access" : "refused"
        this.address = byte & 0x3f
        this.draft.set(this.chip.ram)
        this.checkAddress(ns)
        if (this.chip.monitor.listening)
            this.transfers.push([
                "instruction",
                byte,
                `Set address ${this.address}`,
            ])
    }

    private writeData(byte: number, ns: number): void {
        const { monitor } = this.chip
        if (byte > 0x0f)
            return this.refuse(
                "garbled-frame",
                `The data byte ${hex(byte)} is more than a nibble, so its frame was ignored`,
                ns
            )
        if (this.count > 0 && !this.continuousWrites && !this.turnsAround) {
            if (this.count++ === 1)
                monitor.flag(
                    "continuous-write",
                    "Further data bytes were ignored: this module takes one for each address frame",
                    ns
                )
            return
        }
        if (!this.checkAddress(ns)) return
        this.draft[this.address] = byte
        if (monitor.listening)
            this.transfers.push([
                "data",
                byte,
                `Write ${hex(byte)} to address ${this.address}`,
            ])
        this.next()
    }

    private checkAddress(ns: number): boolean {
        const size = this.draft.length
        if (this.address >= size)
            this.refuse(
                "no-such-address",
                `Address ${this.address} does not exist; there are 0 to ${size - 1}`,
                ns
            )
        return this.address < size
    }

    private next(): void {
        const { turns, increments } = ACCESS_MODES[this.chip.mode]
        if (++this.count % turns.length === 0 && increments) this.address++
    }
}
