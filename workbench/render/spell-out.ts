import { readArt } from "../font/art.ts"
import type { Glass } from "../models/types.ts"
import { CGRAM_CHARACTER } from "./plain-text.ts"

let characterByDots: Map<string, string> | undefined

/** The glass with each CGRAM glyph that is one of the built-in font's named in `lines`, so that "Привет" reads as such. */
export function spellOut(glass: Glass): Glass {
    if (glass.kind !== "characters") return glass
    const lines = glass.lines.map((line, row) =>
        Array.from(line, (character, column) =>
            CGRAM_CHARACTER.test(character)
                ? (recognise(glass.dots[row][column]) ?? character)
                : character
        ).join("")
    )
    return { ...glass, lines }
}

function recognise(dotRows: number[]): string | undefined {
    characterByDots ??= new Map(
        readArt().map(({ rows, char }) => [rows.join(), char])
    )
    return characterByDots.get(dotRows.join())
}
