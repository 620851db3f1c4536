import type { RP2040 } from "rp2350js"
import type { Drive } from "../../models/types.ts"
import { flashContents } from "../../toolchain/uf2.ts"
import { UserError } from "../../common/user-error.ts"
import { usedHeapBytes } from "./heap.ts"
import { connectI2C } from "./pico-i2c.ts"
import { LogTap } from "./pico-log.ts"
import { UsbJacdac } from "./pico-usb.ts"
import type { Engine, EngineHost } from "./types.ts"

type Emulator = typeof import("rp2350js")

const CYCLE_NS = 8
const FLASH_START = 0x1000_0000
const RAM_START = 0x2000_0000
const SIO_GPIO_IN = 0x004
const TIMER = 0x40054
const TIMER_ALARM0 = 0x10

/** In the order of the emulator's GPIOPinState. */
const DRIVES: Drive[] = ["low", "high", "float", "pull-up", "pull-down"]

/** The emulator is an optional install, so it is loaded only when asked for. */
export async function loadEmulator(): Promise<Emulator> {
    try {
        return await import("rp2350js")
    } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND")
            throw error
        throw new UserError(
            "The Pico engine needs the emulator, which is not installed. " +
                "Run: npm install --save-dev rp2350js"
        )
    }
}

/** A flashable image booted on an emulated RP2040. */
export class PicoEngine implements Engine {
    private readonly chip: RP2040
    private readonly log: LogTap
    private readonly usb?: UsbJacdac
    private stopped = false

    constructor(
        emulator: Emulator,
        image: Uint8Array,
        private readonly host: EngineHost
    ) {
        const chip = (this.chip = new emulator.RP2040())
        chip.logger = { debug() {}, info() {}, warn() {}, error() {} }
        chip.flash.set(flashContents(image))
        chip.core0.PC = FLASH_START
        this.log = new LogTap(chip.sram, host.onLine)
        this.connectPins()
        this.nudgeLateAlarms()
        for (const port of chip.i2c)
            connectI2C(port, chip.clock, host.hardware.i2c)
        if (host.onFrame)
            this.usb = new UsbJacdac(
                new emulator.USBCDC(chip.usbCtrl),
                host.onFrame
            )
    }

    get ns(): number {
        return this.chip.clock.nanos
    }

    runTo(ns: number): void {
        this.stopped = false
        while (!this.stopped && this.ns < ns) {
            this.log.search()
            this.usb?.flush()
            this.execute(Math.min(ns, this.ns + 1e6))
            this.host.hardware.advance(this.ns)
        }
    }

    stop(): void {
        this.stopped = true
    }

    sendFrame(frame: Uint8Array): void {
        this.usb?.send(frame)
    }

    heapBytes(): number {
        return usedHeapBytes(this.chip.sram, RAM_START)
    }

    private execute(until: number): void {
        const { core0: core, clock } = this.chip
        const { log } = this
        const cycleNs = CYCLE_NS / this.host.speed
        while (clock.nanos < until && !this.stopped) {
            if (core.waiting) {
                const left = until - clock.nanos
                clock.tick(Math.min(clock.nanosToNextAlarm || left, left))
            } else {
                clock.tick(core.executeInstruction() * cycleNs)
                log.poll()
            }
        }
    }

    private connectPins(): void {
        const { gpio, sio } = this.chip
        const { hardware } = this.host
        const pins = Object.entries(this.host.pins)
        for (const [name, number] of pins)
            gpio[number].addListener(state =>
                hardware.drive(name, DRIVES[state], this.ns)
            )

        // Inputs depend on time, so they are sampled just as the core reads them.
        const read = sio.readUint32.bind(sio)
        sio.readUint32 = (offset, core) => {
            if (offset === SIO_GPIO_IN)
                for (const [name, number] of pins)
                    if (gpio[number].inputEnable && !gpio[number].outputEnable)
                        gpio[number].setInputValue(
                            hardware.level(name, this.ns) === 1
                        )
            return read(offset, core)
        }
    }

    /**
     * The runtime now and then arms its alarm for the current microsecond. The
     * emulator takes that for 71 minutes ahead, and the board sleeps on.
     */
    private nudgeLateAlarms(): void {
        const timer = this.chip.peripherals[TIMER]
        const write = timer.writeUint32.bind(timer)
        timer.writeUint32 = (offset, value) => {
            const now = Math.floor(this.ns / 1000)
            const late = offset === TIMER_ALARM0 && ((value - now) | 0) <= 0
            write(offset, late ? (now + 3) >>> 0 : value)
        }
    }
}
