// Written against c77e696. Add to it, never change it.
// It has no wiring file: the pins are those of the package's file for the Pico.
import { GPIOMode, OutputPin } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { BusReader, CharacterBus, HD44780, HD44780Bus } from "devicescript-lcd"

const lines = [pins.GP10, pins.GP11, pins.GP12, pins.GP13]

function set(pin: OutputPin, high: number): void {
    pin.setMode(high ? GPIOMode.OutputHigh : GPIOMode.OutputLow)
}

function strobe(nibble: number, rs: number): void {
    set(pins.GP8, rs)
    for (let bit = 0; bit < 4; bit++) set(lines[bit], nibble & (1 << bit))
    set(pins.GP9, 1)
    for (let wait = 0; wait < 12; wait++) set(pins.GP9, 0)
}

function send(byte: number, rs: number): void {
    strobe(byte >> 4, rs)
    strobe(byte & 15, rs)
}

class OwnBus implements HD44780Bus {
    readonly width = 4
    readonly burst = 8
    readonly reader?: BusReader
    readonly lower?: HD44780Bus

    async open(): Promise<void> {
        set(pins.GP9, 0)
    }

    async write(
        instruction: number,
        data: Buffer,
        from: number,
        to: number
    ): Promise<void> {
        send(instruction, 0)
        for (let at = from; at < to; at++) send(data[at], 1)
    }

    wake(instruction: number): void {
        strobe(instruction >> 4, 0)
    }

    setBacklight(on: boolean): void {
        console.log(`light ${on}`)
    }
}

/** Only its type matters: a reader needs these three and no more. */
export const reader: BusReader = {
    readByte: async (data: boolean) => (data ? 1 : 0),
    sample: (data: boolean) => (data ? 1 : 0),
    sense: (low: number) => low,
}

const bus = new OwnBus()
const general: CharacterBus = bus
const lcd = new HD44780(bus)
await lcd.init()
await lcd.show(`Own bus, ${general.width} bits\n21.5°C`)
await lcd.setBacklight(false)
