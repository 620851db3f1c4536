import type { PinName } from "../wiring/types.ts"

/** What the board does with one of its pins. */
export type Drive = "low" | "high" | "float" | "pull-up" | "pull-down"

/** A rule of a manual that the program broke. */
export interface Violation {
    timeMs: number
    display: string
    /** A short fixed name, such as "written-while-busy". */
    rule: string
    message: string
    /** The chip was still upset by an injected fault, so the program is not to blame. */
    excused: boolean
}

/** One instruction or data byte as a chip understood it. */
export interface Transfer {
    timeMs: number
    display: string
    kind: "instruction" | "data" | "read"
    value: number
    /** In words, such as "Set DDRAM address 0x40". */
    meaning: string
}

/** What one sees on a character module. */
export interface CharacterGlass {
    kind: "characters"
    columns: number
    rows: number
    /** False while the chip shows nothing: no power, display off, no LCD voltage. */
    on: boolean
    /** Each row as text. A CGRAM character is the private-use U+E000 + its slot. */
    lines: string[]
    /** `lines` as a person reads them: the font's and the widgets' glyphs are named, and look-alikes take the alphabet of their word. */
    text: string[]
    /** [row][column]: the character code at that place, after display shift. */
    codes: number[][]
    /** [row][column][dot row]: five bits, bit 4 leftmost. 8 dot rows, or 11 in the tall font. */
    dots: number[][][]
    /** Present when the cursor is switched on and on the glass. */
    cursor?: { column: number; row: number; line: boolean; blink: boolean }
    /** Whether the backlight gives any light. */
    backlight: boolean
    /** How much, from 0 to 1. */
    brightness: number
    /** A colour backlight's red, green and blue, scaled so that the strongest is 255. All 0 while it is dark. */
    color?: [number, number, number]
    /** One row of characters stretched over both rows of the glass. */
    doubleHeight: boolean
    /** The LCD voltage, where the chip makes its own. */
    volts?: number
    /** The voltage at which that glass is sharpest. */
    ratedVolts?: number
    /** An SPLC792A's or ST7032's icon RAM, all zeros while icons are off. */
    icons?: number[]
    /** The ROM's look comes from a related chip, not from this one's manual. */
    romInferred: boolean
}

/** What one sees on an LCM0826B. */
export interface SegmentGlass {
    kind: "segments"
    on: boolean
    /** The eight digits with their points, such as "    17.40"; "?" where the segments form no character. */
    text: string
    /** Leftmost first; bits 0 to 6 are segments A to G, bit 7 the point. */
    digits: number[]
    /** The legends that are lit. */
    icons: Legend[]
}

export type Legend =
    | "heat"
    | "flow"
    | "remaining"
    | "total"
    | "supply"
    | "return"
    | "kilo"
    | "wattHours"
    | "megajoules"
    | "cubicMetres"
    | "per"
    | "hour"
    | "celsius"
    | "error"

export type Glass = CharacterGlass | SegmentGlass

/** Something that goes wrong in the field. Without `forMs`, a lasting fault stays. */
export type Fault = { display: string } & (
    | { kind: "stray-pulse"; rs?: 0 | 1; value?: number }
    | { kind: "scramble"; seed?: number }
    | { kind: "power-cut"; forMs?: number }
    | { kind: "unplug"; forMs?: number }
    | { kind: "nack"; afterBytes?: number; forMs?: number }
    | { kind: "held-bus"; stallMs?: number; forMs?: number }
    | { kind: "stuck-line"; line: string; level: 0 | 1; forMs?: number }
    | { kind: "shorted-lines"; lines: [string, string]; forMs?: number }
    | { kind: "stuck-busy"; forMs?: number }
    | { kind: "slow-oscillator"; kHz: number; forMs?: number }
)

/** A device on the I2C bus. `ns` is the time of the byte's acknowledge bit. */
export interface I2CTarget {
    /** It was addressed; returns whether it acknowledges. */
    start(reading: boolean, ns: number, bitNs: number): boolean
    write(byte: number, ns: number): boolean
    read(ns: number): number
    stop(ns: number): void
}

/** The I2C bus as an engine drives it. `ns` is the time at which the byte's nine clocks end. */
export interface I2CWires {
    /** While SDA or SCL is held low, how long a transfer stalls before it fails. Otherwise 0. */
    stallNs(ns: number): number
    /** A start or repeated start, and the address byte. */
    start(address: number, reading: boolean, ns: number, bitNs: number): boolean
    write(byte: number, ns: number): boolean
    read(last: boolean, ns: number): number
    stop(ns: number): void
}

/** The circuit as an engine sees it. Times are nanoseconds since power came on, and never go back. */
export interface Hardware {
    drive(pin: PinName, drive: Drive, ns: number): void
    /** The level that the board would read. */
    level(pin: PinName, ns: number): 0 | 1
    readonly i2c: I2CWires
    /** Lets time pass: timers tick, faults end, and lines left low are noticed. */
    advance(ns: number): void
}
