import type { CharacterGlass } from "../models/types.ts"

/** A character is five dots wide. */
export const CELL_WIDTH = 5
/** A dot row with all five lit. */
export const FULL_ROW = 0b11111
const BLINK_HALF_PERIOD_MS = 409.6

/** Whether a blinking cursor is a solid block at this time. It is not at time 0, so stills show the character. */
export function blinkIsSolid(timeMs: number): boolean {
    return Math.floor(timeMs / BLINK_HALF_PERIOD_MS) % 2 === 1
}

/** Whether a dot row has the dot `x` places from its left lit. */
export function isLit(dotRow: number, x: number): boolean {
    return ((dotRow >> (CELL_WIDTH - 1 - x)) & 1) === 1
}

/** The glass's dots with the cursor drawn in: [row][column][dot row]. */
export function visibleDots(
    glass: CharacterGlass,
    timeMs: number
): number[][][] {
    const dots = glass.dots.map(row =>
        row.map(cell => cell.map(bits => (glass.on ? bits : 0)))
    )
    const { cursor } = glass
    if (!glass.on || !cursor) return dots
    const rows = glass.doubleHeight ? dots : [dots[cursor.row]]
    const cells = rows.map(row => row[cursor.column])
    if (cursor.blink && blinkIsSolid(timeMs))
        for (const cell of cells) cell.fill(FULL_ROW)
    if (cursor.line) cells.at(-1)?.fill(FULL_ROW, -1)
    return dots
}
