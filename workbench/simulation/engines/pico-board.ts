import type { RP2040 } from "rp2350js"
import type { Drive } from "../../models/types.ts"
import { connectI2C } from "./pico-i2c.ts"
import { UsbJacdac } from "./pico-usb.ts"
import type { EngineHost } from "./types.ts"

const SIO_GPIO_IN = 0x004

/** In the order of the emulator's GPIOPinState. */
const DRIVES: Drive[] = ["low", "high", "float", "pull-up", "pull-down"]

/** What surrounds the emulated chip. */
export class PicoBoard {
    private readonly usb?: UsbJacdac

    constructor(
        emulator: typeof import("rp2350js"),
        chip: RP2040,
        host: EngineHost
    ) {
        connectPins(chip, host)
        if (!host.onFrame) return
        const usb = (this.usb = new UsbJacdac(
            new emulator.USBCDC(chip.usbCtrl),
            host.onFrame
        ))
        const alarm = chip.clock.createAlarm(() => {
            usb.flush()
            alarm.schedule(1e6)
        })
        alarm.schedule(1e6)
    }

    sendFrame(frame: Uint8Array): void {
        this.usb?.send(frame)
    }
}

/** Wires the emulated chip's pins and I2C ports to the circuit. */
function connectPins(chip: RP2040, host: EngineHost): void {
    const { gpio, sio, clock } = chip
    const { hardware } = host
    const pins = Object.entries(host.pins)
    for (const [name, number] of pins)
        gpio[number].addListener(state =>
            hardware.drive(name, DRIVES[state], clock.nanos)
        )

    // Inputs depend on time, so they are sampled just as the core reads them.
    const read = sio.readUint32.bind(sio)
    sio.readUint32 = (offset, core) => {
        if (offset === SIO_GPIO_IN)
            for (const [name, number] of pins)
                if (gpio[number].inputEnable && !gpio[number].outputEnable)
                    gpio[number].setInputValue(
                        hardware.level(name, clock.nanos) === 1
                    )
        return read(offset, core)
    }

    for (const port of chip.i2c) connectI2C(port, clock, hardware.i2c)
}
