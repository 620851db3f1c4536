import type { CharacterGlass } from "../models/types.ts"
import { glassColors, hexColor } from "./backlight.ts"
import { CELL_WIDTH, isLit, visibleDots } from "./dots.ts"
import { housingScene, VIEW_ORIGIN } from "./housing.ts"
import { fill, type Point, type Scene, type Shape } from "./scene.ts"

/** From one dot to the next, in a scene's pixels. */
export const DOT_PITCH = 6
const DOT_SIZE = 5
const CELL_PITCH = (CELL_WIDTH + 1) * DOT_PITCH
const ICON_STRIP_Y = VIEW_ORIGIN.y - 10

const MODULE_BOARD = { board: "#17663f", pins: 16 }
const CHIP_ON_GLASS_BOARD = { board: "#39424d", pins: 8 }

/** The top left corner of a dot in a character module's scene. */
export function dotPosition(
    glass: CharacterGlass,
    cell: { column: number; row: number },
    [x, y]: Point
): Point {
    return [
        VIEW_ORIGIN.x + cell.column * CELL_PITCH + x * DOT_PITCH,
        VIEW_ORIGIN.y +
            (cell.row * (glass.dots[0][0].length + 1) + y) * DOT_PITCH,
    ]
}

/** A character module, dot for dot. */
export function characterScene(
    name: string,
    glass: CharacterGlass,
    timeMs: number
): Scene {
    const colors = glassColors(glass)
    const ink = hexColor(colors.ink)
    const dots = visibleDots(glass, timeMs)
    const beyond = { column: glass.columns, row: dots.length }
    const [right, bottom] = dotPosition(glass, beyond, [-1, -1])
    const scene = housingScene(right - VIEW_ORIGIN.x, bottom - VIEW_ORIGIN.y, {
        ...(glass.icons ? CHIP_ON_GLASS_BOARD : MODULE_BOARD),
        name,
        glass: hexColor(colors.paper),
    })
    const strength = inkStrength(glass)
    const dotRow = (bits: number, [left, y]: Point): Shape[] =>
        Array.from({ length: CELL_WIDTH }, (_, x) =>
            fill(
                {
                    x: left + x * DOT_PITCH,
                    y,
                    width: DOT_SIZE,
                    height: DOT_SIZE,
                    radius: 0,
                },
                ink,
                isLit(bits, x) ? strength.lit : strength.unlit
            )
        )
    dots.forEach((cells, row) =>
        cells.forEach((cell, column) =>
            cell.forEach((bits, y) =>
                scene.shapes.push(
                    ...dotRow(bits, dotPosition(glass, { column, row }, [0, y]))
                )
            )
        )
    )
    // The manual does not say which icon is where: each address gets five dots above a column.
    glass.icons
        ?.slice(0, glass.columns)
        .forEach((bits, address) =>
            scene.shapes.push(
                ...dotRow(glass.on ? bits : 0, [
                    VIEW_ORIGIN.x + address * CELL_PITCH,
                    ICON_STRIP_Y,
                ])
            )
        )
    return scene
}

// An impression, not a measured curve: too few volts fade the text, too many darken the rest.
function inkStrength(glass: CharacterGlass): { lit: number; unlit: number } {
    const excess = (glass.volts ?? 0) - (glass.ratedVolts ?? 0)
    const unlit = glass.on ? clamp(0.08 + 0.6 * excess, 0.03, 0.85) : 0.03
    return { lit: clamp(0.95 + 0.5 * excess, unlit, 1), unlit }
}

function clamp(value: number, low: number, high: number): number {
    return Math.min(high, Math.max(low, value))
}
