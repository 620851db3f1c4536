import type { RP2040 } from "rp2350js"
import type { Drive } from "../../models/types.ts"
import type { EngineHost } from "./types.ts"

const SIO_GPIO_IN = 0x004
const PAD_INPUT_ENABLE = 0x40
const FIRST_ADC_PIN = 26
const FUNCTION_PWM = 4
const PWM_SLICES = 8
const [PWM_DIVIDER, PWM_COMPARE, PWM_TOP, PWM_SLICE_WORDS] = [1, 3, 4, 5]

/** In the order of the emulator's GPIOPinState. */
const DRIVES: Drive[] = ["low", "high", "float", "pull-up", "pull-down"]

/** Wires the program's pins, and those that services read, to the circuit. */
export function connectPins(chip: RP2040, host: EngineHost): void {
    const { gpio, sio, adc, clock } = chip
    const { hardware } = host
    const pins = Object.entries({ ...host.pins, ...host.serviceInputs })
    for (const [name, number] of pins)
        gpio[number].addListener(state =>
            hardware.drive(name, DRIVES[state], clock.nanos)
        )
    // A real pad comes out of reset so, and the switch service counts on it.
    for (const number of Object.values(host.serviceInputs))
        gpio[number].padValue |= PAD_INPUT_ENABLE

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

    const convert = adc.onADCRead
    adc.onADCRead = channel => {
        const pin = pins.find(([, n]) => n === FIRST_ADC_PIN + channel)
        if (pin)
            adc.channelValues[channel] = hardware.convert(pin[0], clock.nanos)
        convert(channel)
    }
}

/**
 * Returns a function that tells the circuit what has changed on the pins that
 * services drive. PWM is read from its registers: its edges would only cost time.
 */
export function watchServiceOutputs(
    chip: RP2040,
    host: EngineHost
): () => void {
    const { gpio, pwm, clock } = chip
    const registers = new Uint32Array(PWM_SLICES * PWM_SLICE_WORDS)
    pwm.readUint32 = offset => registers[offset / 4] ?? 0
    pwm.writeUint32 = (offset, value) => void (registers[offset / 4] = value)

    const outputs = Object.entries(host.serviceOutputs)
    const told: (string | undefined)[] = []
    return () =>
        outputs.forEach(([name, number], index) => {
            const slice = ((number >> 1) % PWM_SLICES) * PWM_SLICE_WORDS
            const period = registers[slice + PWM_TOP] + 1
            const high =
                (registers[slice + PWM_COMPARE] >>> (16 * (number & 1))) &
                0xffff
            const divider = registers[slice + PWM_DIVIDER] / 16
            const pulsed = gpio[number].functionSelect === FUNCTION_PWM
            const drive = DRIVES[gpio[number].value]
            const state = pulsed ? `${high}/${period}/${divider}` : drive
            if (state === told[index]) return
            told[index] = state
            if (!pulsed) return host.hardware.drive(name, drive, clock.nanos)
            const duty = Math.min(1, high / period)
            const hertz = chip.clkSys / divider / period
            host.hardware.pulse(name, duty, hertz, clock.nanos)
        })
}
