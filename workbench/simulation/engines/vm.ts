import { readFileSync } from "node:fs"
import type { Drive } from "../../models/types.ts"
import type { Vm } from "../../toolchain/cli-types.ts"
import type { Program } from "../../toolchain/compile.ts"
import { deliverFrame, deployToVm } from "../../toolchain/deploy.ts"
import { usedHeapBytes } from "./heap.ts"
import type { Engine, EngineHost } from "./types.ts"

/** The module that gives the VM its pins; compile it ahead of the program. */
export const VIRTUAL_HARDWARE = readFileSync(
    new URL("virtual-hardware.ts", import.meta.url),
    "utf8"
)

export interface VmSetup {
    /** Left out while I2C is not configured. */
    i2cKHz?: number
    /** Whether an input can change while the program sleeps. */
    pollInputs: boolean
    gcStress: boolean
}

// The mailbox of virtual-hardware.ts.
const BELL = "? \u0001"
const [REQUEST, ARGUMENT, MODE, ANSWER] = [0, 1, 2, 3]
const [WRITE_LENGTH, READ_LENGTH, OVERDUE, PAYLOAD] = [4, 6, 8, 16]
const [LIST_PINS, SET_MODE, POLL] = [1, 2, 3]
const [WRITE_FAILED, READ_FAILED, REFUSED] = [1, 2, 0xff]
const NO_LEVEL = 2
const SIGNATURE = Buffer.from(
    Array.from({ length: 16 }, (_, i) => 0xa5 ^ (i * 13))
)

/** What each of the runtime's pin modes does to the pin. */
const DRIVES: Record<number, Drive> = {
    0x00: "float",
    0x10: "pull-up",
    0x20: "pull-down",
    0x01: "float",
    0x11: "pull-up",
    0x21: "pull-down",
    0x02: "low",
    0x12: "high",
    0x22: "low",
    0x03: "float",
}
const INPUT_MODE = 0x01

// Only hardware access takes time here; the cost is that of the Pico's quickest pin write.
const PIN_WRITE_NS = 11_000
const CLOCK_READ_NS = 200
const LONGEST_ROUND_NS = 100e6

/** DeviceScript's own WebAssembly VM, with virtual pins and virtual time. */
export class VmEngine implements Engine {
    ns = 0
    private vm!: Vm
    private mailbox = 0
    private stopped = false
    private nextRound = 0
    private roundStart = 0
    private readonly names: string[] = []
    /** The level last reported for each pin that is, or just was, an input. */
    private readonly inputs = new Map<number, number>()
    private readonly incoming: Uint8Array[] = []

    private constructor(
        private readonly host: EngineHost,
        private readonly setup: VmSetup
    ) {
        for (const [name, gpio] of Object.entries(host.pins))
            this.names[gpio] = name
    }

    /** Loads the program, which must have been compiled with `VIRTUAL_HARDWARE`. */
    static async start(
        program: Program,
        host: EngineHost,
        setup: VmSetup
    ): Promise<VmEngine> {
        const engine = new VmEngine(host, setup)
        const vm = await deployToVm(program, { now: () => engine.readClock() })
        vm.devsGcStress(setup.gcStress)
        vm.dmesg = line => (line === BELL ? engine.serve() : host.onLine(line))
        vm.sendPacket = frame => host.onFrame?.(frame)
        engine.vm = vm
        return engine
    }

    runTo(ns: number): void {
        this.stopped = false
        while (!this.stopped && this.ns < ns) {
            const frame = this.incoming.shift()
            if (frame) deliverFrame(this.vm, frame)
            else if (this.nextRound > ns) this.ns = ns
            else this.ns = Math.max(this.ns, this.nextRound)
            this.host.hardware.advance(this.ns)
            if (frame || this.ns >= this.nextRound) this.runRound()
        }
    }

    stop(): void {
        this.stopped = true
    }

    sendFrame(frame: Uint8Array): void {
        this.incoming.push(frame)
    }

    heapBytes(): number {
        return usedHeapBytes(this.vm.HEAPU8, 0)
    }

    private runRound(): void {
        this.roundStart = this.ns
        if (this.mailbox) this.vm.HEAPU8[this.mailbox + OVERDUE] = 0
        const idleUs = this.vm._jd_em_process()
        // Like the Pico's runtime, look again after a millisecond at the latest.
        this.nextRound = this.ns + Math.min(idleUs, 1000) * 1000
    }

    private readClock(): number {
        this.ns += CLOCK_READ_NS
        if (this.mailbox && this.ns - this.roundStart > LONGEST_ROUND_NS)
            this.vm.HEAPU8[this.mailbox + OVERDUE] = 1
        return 1 + this.ns / 1e6
    }

    private serve(): void {
        const heap = this.vm.HEAPU8
        this.mailbox ||= Buffer.from(heap.buffer).indexOf(SIGNATURE) - PAYLOAD
        const at = this.mailbox
        const request = heap[at + REQUEST]
        let answer: number
        if (request === SET_MODE)
            answer = this.setMode(heap[at + ARGUMENT], heap[at + MODE])
        else if (request === POLL) answer = this.reportInputs()
        else if (request === LIST_PINS) answer = this.listPins()
        else answer = this.transact()
        heap[at + ANSWER] = answer
    }

    private mailboxView(): Buffer {
        return Buffer.from(this.vm.HEAPU8.buffer, this.mailbox)
    }

    private listPins(): number {
        const box = this.mailboxView()
        const length = box.write(JSON.stringify(this.host.pins), PAYLOAD)
        box.writeUInt16LE(length, READ_LENGTH)
        return Number(this.setup.pollInputs)
    }

    private setMode(gpio: number, mode: number): number {
        if (!(mode in DRIVES)) return REFUSED
        this.host.hardware.drive(this.names[gpio], DRIVES[mode], this.ns)
        this.ns += PIN_WRITE_NS / this.host.speed
        if ((mode & 0x0f) === INPUT_MODE) {
            if (!this.inputs.has(gpio)) this.inputs.set(gpio, NO_LEVEL)
            return this.reportInputs()
        }
        return this.reportInputs(this.inputs.delete(gpio) ? gpio : undefined)
    }

    /** Lists the pins whose `value` has changed, and returns how many they are. */
    private reportInputs(noLongerInput?: number): number {
        const heap = this.vm.HEAPU8
        let count = 0
        const report = (gpio: number, level: number): void =>
            heap.set([gpio, level], this.mailbox + PAYLOAD + 2 * count++)
        if (noLongerInput !== undefined) report(noLongerInput, NO_LEVEL)
        for (const [gpio, known] of this.inputs) {
            const level = this.host.hardware.level(this.names[gpio], this.ns)
            if (level === known) continue
            this.inputs.set(gpio, level)
            report(gpio, level)
        }
        return count
    }

    private transact(): number {
        const box = this.mailboxView()
        const address = box[ARGUMENT]
        const writeLength = box.readUInt16LE(WRITE_LENGTH)
        const readLength = box.readUInt16LE(READ_LENGTH)
        if (!writeLength && !readLength) return 0
        const { i2cKHz } = this.setup
        if (!i2cKHz) return writeLength ? WRITE_FAILED : READ_FAILED

        const { i2c } = this.host.hardware
        this.ns += i2c.stallNs(this.ns)
        const bitNs = 1e6 / i2cKHz
        const after = (bits: number): number => (this.ns += bits * bitNs)
        const exchange = (): number => {
            if (writeLength && !i2c.start(address, false, after(10), bitNs))
                return WRITE_FAILED
            for (let i = 0; i < writeLength; i++)
                if (!i2c.write(box[PAYLOAD + i], after(9))) return WRITE_FAILED
            if (readLength && !i2c.start(address, true, after(10), bitNs))
                return READ_FAILED
            for (let i = 0; i < readLength; i++)
                box[PAYLOAD + i] = i2c.read(i === readLength - 1, after(9))
            return 0
        }
        const answer = exchange()
        i2c.stop(after(1))
        after(1)
        return answer
    }
}
