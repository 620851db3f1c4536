import { PNG } from "pngjs"
import type { Glass } from "../models/types.ts"
import { moduleScene } from "./module-scene.ts"
import { paint } from "./raster.ts"
import { fill, type Point, type Scene } from "./scene.ts"

/** The space around and between the modules, in pixels. */
export const PNG_MARGIN = 36
/** Room for two 16x2 modules side by side. */
const ROW_WIDTH = 1500
const BENCH = "#14181d"

/** A picture of the modules, dot for dot, as a PNG file's bytes. */
export function drawPng(glasses: Record<string, Glass>): Buffer {
    const rows = intoRows(
        Object.entries(glasses).map(([name, glass]) => moduleScene(name, glass))
    )
    const width = Math.max(PNG_MARGIN, ...rows.map(rowWidth))
    const height = rows.reduce((sum, row) => sum + rowHeight(row), PNG_MARGIN)
    const png = new PNG({ width, height })
    png.data.fill(0xff)
    paint(png, fill({ x: 0, y: 0, width, height, radius: 0 }, BENCH), [0, 0])
    let top = PNG_MARGIN
    for (const row of rows) {
        let left = PNG_MARGIN + (width - rowWidth(row)) / 2
        for (const scene of row) {
            const spare = rowHeight(row) - PNG_MARGIN - scene.height
            const origin: Point = [
                Math.round(left),
                Math.round(top + spare / 2),
            ]
            for (const shape of scene.shapes) paint(png, shape, origin)
            left += scene.width + PNG_MARGIN
        }
        top += rowHeight(row)
    }
    return PNG.sync.write(png)
}

function intoRows(scenes: Scene[]): Scene[][] {
    const rows: Scene[][] = []
    for (const scene of scenes) {
        const row = rows.at(-1)
        if (row && rowWidth([...row, scene]) <= ROW_WIDTH) row.push(scene)
        else rows.push([scene])
    }
    return rows
}

function rowWidth(row: Scene[]): number {
    return row.reduce((sum, { width }) => sum + width + PNG_MARGIN, PNG_MARGIN)
}

function rowHeight(row: Scene[]): number {
    return Math.max(...row.map(({ height }) => height)) + PNG_MARGIN
}
