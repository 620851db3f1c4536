import type { RP2040 } from "rp2350js"
import { PICO_STORE, readSettings, writeSettings } from "./flash-store.ts"
import { connectFlash } from "./pico-flash.ts"
import { connectI2C } from "./pico-i2c.ts"
import { connectPins, watchServiceOutputs } from "./pico-pins.ts"
import { UsbJacdac } from "./pico-usb.ts"
import { RoleTable } from "./role-table.ts"
import type { EngineHost } from "./types.ts"

type Emulator = typeof import("rp2350js")
type Peripheral = RP2040["peripherals"][number]

const FLASH_START = 0x1000_0000
const RAM_START = 0x2000_0000
const STORE_END = PICO_STORE + 128 * 1024
const [AIRCR, RESET_REQUEST] = [0xd0c, 1 << 2]
const SEARCH_EVERY_NS = 20e6
/** An address with nothing behind it, where a load takes as long as one from flash. */
const WATCHPOINT = 0x5040_0000
const PROCESS_METHOD = 8

/** What surrounds the emulated chip: the circuit, the flash and the USB port. */
export class PicoBoard {
    private usb?: UsbJacdac

    constructor(
        private readonly emulator: Emulator,
        private readonly chip: RP2040,
        private readonly host: EngineHost
    ) {
        const store = chip.flash.subarray(PICO_STORE, STORE_END)
        writeSettings(store, host.settings)
        connectFlash(chip, () => host.onSettings(readSettings(store)))
        connectPins(chip, host)
        for (const port of chip.i2c)
            connectI2C(port, chip.clock, host.hardware.i2c)
        if (host.jacdac) this.plugInUsb()
        this.watchForReset()
        this.awaitRoleManager()
    }

    /** USB costs the program time, so the cable goes in only when it is needed. */
    sendFrame(frame: Uint8Array): void {
        if (!this.usb) {
            this.plugInUsb()
            this.chip.usbCtrl.resetDevice()
        }
        this.usb!.send(frame)
    }

    private plugInUsb(): void {
        const serial = new this.emulator.USBCDC(this.chip.usbCtrl)
        this.usb = new UsbJacdac(serial, this.host.onFrame)
    }

    private watchForReset(): void {
        const { ppb } = this.chip
        const write = ppb.writeUint32ViaCore.bind(ppb)
        ppb.writeUint32ViaCore = (offset, value, core) => {
            if (offset === AIRCR && value & RESET_REQUEST) this.host.onReboot()
            else write(offset, value, core)
        }
    }

    private awaitRoleManager(): void {
        const { flash, sram, clock } = this.chip
        const code = Buffer.from(flash.buffer, flash.byteOffset, STORE_END)
        const ram = Buffer.from(sram.buffer, sram.byteOffset, sram.length)
        const alarm = clock.createAlarm(() => {
            const table = RoleTable.find(
                { base: FLASH_START, bytes: code },
                { base: RAM_START, bytes: ram }
            )
            if (table) this.watchMainLoop(table)
            else alarm.schedule(SEARCH_EVERY_NS)
        })
        alarm.schedule(SEARCH_EVERY_NS)
    }

    /**
     * At each turn the main loop looks up the role manager's `process` method.
     * Serving its table of methods from here tells us of every turn, at no cost
     * to the instructions between.
     */
    private watchMainLoop(table: RoleTable): void {
        const { chip, host } = this
        const tellOutputs = watchServiceOutputs(chip, host)
        const methods = chip.readUint32(table.state)
        const readUint32 = (offset: number): number => {
            if (offset === PROCESS_METHOD) {
                tellOutputs()
                host.onTurn(table.read())
                this.usb?.flush()
            }
            return chip.readUint32(methods + offset)
        }
        chip.peripherals[WATCHPOINT >>> 12] = { readUint32 } as Peripheral
        chip.writeUint32(table.state, WATCHPOINT)
    }
}
