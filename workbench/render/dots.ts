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

/** The glass's dots with the cursor drawn in and double height stretched: [row][column][dot row]. */
export function visibleDots(
    glass: CharacterGlass,
    timeMs: number
): number[][][] {
    const dots = glass.dots.map(row =>
        row.map(cell => cell.map(bits => (glass.on ? bits : 0)))
    )
    const { cursor } = glass
    if (glass.on && cursor) {
        const cell = dots[cursor.row][cursor.column]
        if (cursor.blink && blinkIsSolid(timeMs)) cell.fill(FULL_ROW)
        if (cursor.line) cell.fill(FULL_ROW, -1)
    }
    if (!glass.doubleHeight) return dots
    const doubled = dots[0].map(cell => cell.flatMap(bits => [bits, bits]))
    const half = dots[0][0].length
    return [0, half].map(top =>
        doubled.map(cell => cell.slice(top, top + half))
    )
}
