import type { CharacterGlass, Glass } from "../models/types.ts"
import { describeBacklight } from "./backlight.ts"
import { FULL_ROW } from "./dots.ts"
import { readLegends } from "./legends.ts"

/** Matches a drawn character that a glass's `text` could not read. */
const CGRAM_CHARACTER = /^[\ue000-\ue00f]$/
const RISING_BLOCKS = " ▁▂▃▄▅▆▇█"
const WIDENING_BLOCKS = " ▎▍▋▊█"

/** Each cell as the nearest text. A CGRAM character is a block where it is one, and else "▒". */
export function plainCells(glass: CharacterGlass): string[][] {
    return glass.text.map((line, row) =>
        Array.from(line, (character, column) => {
            if (!glass.on) return " "
            return CGRAM_CHARACTER.test(character)
                ? nearestBlock(glass.dots[row][column])
                : character
        })
    )
}

/** What the glass reads, a string for each line. */
export function plainLines(glass: Glass): string[] {
    if (glass.kind === "characters")
        return plainCells(glass).map(cells => cells.join(""))
    if (!glass.on) return [" ".repeat(glass.digits.length)]
    return [[glass.text, readLegends(glass.icons)].filter(Boolean).join(" ")]
}

/** What plain text cannot show of the glass's state, such as "backlight off". */
export function glassRemarks(glass: Glass): string[] {
    const remarks = glass.on ? [] : ["off"]
    if (glass.kind === "characters") {
        const light = describeBacklight(glass)
        if (light) remarks.push(light)
        if (glass.doubleHeight) remarks.push("double height")
    }
    return remarks
}

function nearestBlock(dotRows: number[]): string {
    const lit = dotRows.filter(bits => bits !== 0)
    if (lit.length === 0) return " "
    if (dotRows.slice(-lit.length).every(bits => bits === FULL_ROW))
        return RISING_BLOCKS[Math.round((8 * lit.length) / dotRows.length)]
    const bar = /^(1+)0*$/.exec(lit[0].toString(2).padStart(5, "0"))
    const upright = lit.length >= 5 && lit.every(bits => bits === lit[0])
    return bar && upright ? WIDENING_BLOCKS[bar[1].length] : "▒"
}
