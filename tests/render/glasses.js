import { readText } from "../../workbench/models/characters/reading.ts"

/** A blank 16x2 with the given fields changed; `cells` puts [character, dot rows] at the start of row 0. */
export function characterGlass({ cells = [], ...changes } = {}) {
    const { columns = 16, rows = 2, brightness = 1 } = changes
    const grid = pick =>
        Array.from({ length: rows }, (_, row) =>
            Array.from({ length: columns }, (_, column) =>
                pick((row === 0 && cells[column]) || [" ", Array(8).fill(0)])
            )
        )
    const lines = grid(([character]) => character).map(row => row.join(""))
    const dots = grid(([, dots]) => dots)
    return {
        kind: "characters",
        columns,
        rows,
        on: true,
        lines,
        text: readText(lines, dots),
        codes: grid(([character]) => character.charCodeAt(0) & 0xff),
        dots,
        backlight: brightness > 0,
        brightness,
        doubleHeight: false,
        romInferred: false,
        ...changes,
    }
}

/** A meter that reads 17.40 kWh of heat, with the given fields changed. */
export function segmentGlass(changes = {}) {
    return {
        kind: "segments",
        on: true,
        text: "    17.40",
        digits: [0, 0, 0, 0, 0x06, 0x87, 0x66, 0x3f],
        icons: ["heat", "kilo", "wattHours"],
        ...changes,
    }
}

/** A letter with no symmetry, so that a mirrored or flipped picture shows. */
export const LETTER_F = ["F", [31, 16, 16, 30, 16, 16, 16, 0]]
