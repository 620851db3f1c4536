import { fontA00 } from "@wokwi/elements/dist/cjs/lcd1602-font-a00.js"
import { PNG } from "pngjs"
import type { Drawing } from "./art.ts"

type Color = [red: number, green: number, blue: number]

const GLASS: Color = [196, 214, 160]
const DOT_OFF: Color = [184, 203, 148]
const DOT_ON: Color = [22, 34, 24]
const LABEL: Color = [70, 90, 66]

const COLUMNS = 24
const DOT_PITCH = 5
const CELL_WIDTH = 40
const CELL_HEIGHT = 62
const MARGIN = 14

/** A chart of the font in Unicode's order, each drawing above its code point. */
export function drawFontChart(drawings: Drawing[]): PNG {
    const png = new PNG({
        width: COLUMNS * CELL_WIDTH + MARGIN,
        height: Math.ceil(drawings.length / COLUMNS) * CELL_HEIGHT + MARGIN,
    })
    fill(png, 0, 0, png.width, png.height, GLASS)
    drawings
        .toSorted((a, b) => a.char.charCodeAt(0) - b.char.charCodeAt(0))
        .forEach(({ char, rows }, at) => {
            const left = MARGIN + (at % COLUMNS) * CELL_WIDTH
            const top = MARGIN + Math.floor(at / COLUMNS) * CELL_HEIGHT
            drawGlyph(png, left, top, rows)
            const code = char.charCodeAt(0).toString(16).toUpperCase()
            drawLabel(png, left, top + 8 * DOT_PITCH + 3, code.padStart(4, "0"))
        })
    return png
}

function drawGlyph(png: PNG, left: number, top: number, rows: number[]): void {
    const size = DOT_PITCH - 1
    rows.forEach((row, y) => {
        for (let x = 0; x < 5; x++) {
            const color = row & (0x10 >> x) ? DOT_ON : DOT_OFF
            fill(
                png,
                left + x * DOT_PITCH,
                top + y * DOT_PITCH,
                size,
                size,
                color
            )
        }
    })
}

function drawLabel(png: PNG, left: number, top: number, text: string): void {
    for (let at = 0; at < text.length; at++)
        for (let y = 0; y < 8; y++)
            for (let x = 0; x < 5; x++)
                if (fontA00[text.charCodeAt(at) * 8 + y] & (1 << x))
                    fill(png, left + at * 6 + x, top + y, 1, 1, LABEL)
}

function fill(
    png: PNG,
    left: number,
    top: number,
    width: number,
    height: number,
    color: Color
): void {
    for (let y = top; y < top + height; y++)
        for (let x = left; x < left + width; x++)
            png.data.set([...color, 255], (y * png.width + x) * 4)
}
