import { readArt } from "../font/art.ts"
import type { Glass } from "../models/types.ts"
import { CGRAM_CHARACTER } from "./plain-text.ts"

const SCRIPTS = [/\p{Script=Greek}/u, /\p{Script=Cyrillic}/u]

let charactersByDots: Map<string, string[]> | undefined

/** The glass with each CGRAM glyph that is one of the built-in font's named in `lines`, so that "Привет" reads as such. */
export function spellOut(glass: Glass): Glass {
    if (glass.kind !== "characters") return glass
    const lines = glass.lines.map((line, row) =>
        choose(
            Array.from(line, (character, column) =>
                CGRAM_CHARACTER.test(character)
                    ? (recognise(glass.dots[row][column]) ?? [character])
                    : [character]
            )
        )
    )
    return { ...glass, lines }
}

function recognise(dotRows: number[]): string[] | undefined {
    if (!charactersByDots) {
        charactersByDots = new Map()
        for (const { rows, char } of readArt()) {
            const twins = charactersByDots.get(rows.join()) ?? []
            charactersByDots.set(rows.join(), [...twins, char])
        }
    }
    return charactersByDots.get(dotRows.join())
}

/** Latin ó and Greek ό have the same dots, so the rest of the line decides. The font has Latin first. */
function choose(readings: string[][]): string {
    const certain = readings.filter(cell => cell.length === 1).join("")
    const scripts = SCRIPTS.filter(script => script.test(certain))
    const fits = (char: string): boolean =>
        scripts.some(script => script.test(char))
    return readings.map(cell => cell.find(fits) ?? cell[0]).join("")
}
