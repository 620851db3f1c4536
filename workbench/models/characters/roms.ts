import { fontA00 } from "@wokwi/elements/dist/cjs/lcd1602-font-a00.js"
import { fontA02 } from "@wokwi/elements/dist/cjs/lcd1602-font-a02.js"
import { readArt } from "../../font/art.ts"

/** A character generator ROM, indexed by character code. */
export interface Rom {
    /** One code point for each code; a space where the ROM is blank. */
    text: string[]
    /** Eight dot rows for each code, bit 4 leftmost. */
    dots: number[][]
    /** The codes below this one show CGRAM. */
    firstCode: number
    inferred: boolean
}

/** The text of 256 codes, from runs of characters that start at the given codes. Later runs win. */
export function textTable(
    runs: [code: number, characters: string][]
): string[] {
    const text = new Array<string>(256).fill(" ")
    for (const [code, characters] of runs)
        [...characters].forEach((character, i) => (text[code + i] = character))
    return text
}

function range(first: number, last: number): string {
    return String.fromCodePoint(
        ...Array.from({ length: last - first + 1 }, (_, i) => first + i)
    )
}

/** Wokwi has bit 0 leftmost. */
function dotsOf(font: Uint8Array): number[][] {
    const mirror = (row: number): number =>
        [0, 1, 2, 3, 4].reduce((bits, x) => (bits << 1) | ((row >> x) & 1), 0)
    return Array.from({ length: 256 }, (_, code) =>
        Array.from(font.subarray(code * 8, code * 8 + 8), mirror)
    )
}

/** The ASCII and kana of ROM A00, which the SPLC792A has too. */
export const JAPANESE_RUNS: [number, string][] = [
    [0x20, range(0x20, 0x7d) + "→←"],
    [0x5c, "¥"],
    [0xa1, range(0xff61, 0xff9e) + "°"],
    [0xa5, "·"],
]

/**
 * The Cyrillic ROM of Winstar and MELT, as far as public tables agree; the rest is left blank.
 * Nobody has published its dots under a licence that we can use, so they are the font's.
 */
function cyrillicRom(): Rom {
    const text = textTable([
        [0x20, range(0x20, 0x7a)],
        [0x5c, " "],
        [0xa0, "БГЁЖЗИЙЛПУФЧШЪЫЭ"],
        [0xb0, "ЮЯбвгёжзийклмнпт"],
        [0xc0, "чшъыьэюя«»"],
        [0xcc, "№"],
        [0xd9, "↑↓"],
        [0xe0, "ДЦЩдфцщ"],
        [0xff, "█"],
    ])
    const latin = dotsOf(fontA00)
    const art = new Map(readArt().map(({ char, rows }) => [char, rows]))
    const dots = text.map(
        char => art.get(char === "Ф" ? "Φ" : char) ?? latin[char.charCodeAt(0)]
    )
    return { text, dots, firstCode: 0x10, inferred: true }
}

/** The HD44780's ROMs. One code point a cell, so A00's "⁻¹" reads "¹" and its x-bar "ẍ". */
export const HD44780_ROMS: Record<"A00" | "A02" | "cyrillic", Rom> = {
    cyrillic: cyrillicRom(),
    A00: {
        text: textTable([
            ...JAPANESE_RUNS,
            [0xe0, "αäβεμσρg√¹jˣ¢£ñö"],
            [0xf0, "pqθ∞ΩüΣπẍy千万円÷ █"],
        ]),
        dots: dotsOf(fontA00),
        firstCode: 0x10,
        inferred: false,
    },
    A02: {
        text: textTable([
            [0x10, "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"],
            [0x20, range(0x20, 0x7e) + "⌂"],
            [0x80, "БДЖЗИЙЛПУЦЧШЩЪЫЭ"],
            [0x90, "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"],
            [0xa0, "‖" + range(0xa1, 0xff)],
            [0xa8, "ƒ"],
            [0xac, "ЮЯ®‘"],
            [0xb4, "₧"],
            [0xb8, "ω"],
            // Latin-1 has Ø here, but the stroke is upright.
            [0xd8, "Φ"],
        ]),
        dots: dotsOf(fontA02),
        firstCode: 0x10,
        inferred: false,
    },
}
