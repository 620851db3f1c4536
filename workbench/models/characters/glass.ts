import type { Light } from "../backlight.ts"
import type { CharacterGlass } from "../types.ts"
import { SECOND_LINE, SPACE, type CharacterController } from "./controller.ts"
import { readText } from "./reading.ts"
import type { Rom } from "./roms.ts"

const FIRST_PRIVATE_USE = 0xe000

/** A controller as the glass sees it. */
export interface Driver {
    chip: CharacterController
    on: boolean
    tall: boolean
}

/** Which controllers drive a glass, and how its cells are wired to them. */
export interface Layout {
    /** Two for a 40x4, the upper half first. */
    drivers: Driver[]
    columns: number
    rows: number
    /** One row of glass whose right half is the controller's second line. */
    split: boolean
    /** The DDRAM address of each row's first cell, where that is not the usual one. */
    rowAddresses?: number[]
    rom: Rom
}

interface Cell {
    code: number
    text: string
    dots: number[]
    underCursor: boolean
}

/** The part of the glass that follows from the RAMs and registers. A cell that is not driven is blank. */
export function drawCharacters(
    layout: Layout
): Omit<CharacterGlass, keyof Light | "doubleHeight"> {
    const { drivers, columns, rows, rom } = layout
    const height = drivers.some(driver => driver.tall) ? 11 : 8
    const rowsEach = rows / drivers.length
    let cursor: CharacterGlass["cursor"]
    const cells = Array.from({ length: rows }, (_, row) =>
        Array.from({ length: columns }, (_, column) => {
            const driver = drivers[Math.floor(row / rowsEach)]
            const address = addressAt(layout, driver, row % rowsEach, column)
            const cell = drawCell(driver, rom, address, height)
            const { cursorOn: line, blinkOn: blink } = driver.chip
            if (cell.underCursor && (line || blink))
                cursor ??= { column, row, line, blink }
            return cell
        })
    )
    const lines = cells.map(row => row.map(cell => cell.text).join(""))
    const dots = cells.map(row => row.map(cell => cell.dots))
    return {
        kind: "characters",
        columns,
        rows,
        on: drivers.some(driver => driver.on),
        lines,
        text: readText(lines, dots),
        codes: cells.map(row => row.map(cell => cell.code)),
        dots,
        ...(cursor && { cursor }),
        romInferred: rom.inferred,
    }
}

function addressAt(
    { columns, split, rowAddresses }: Layout,
    { chip, on }: Driver,
    row: number,
    column: number
): number | undefined {
    const half = columns / 2
    const line = split ? Math.floor(column / half) : row % 2
    // Usually rows 3 and 4 are the continuation of rows 1 and 2.
    const start =
        rowAddresses?.[row] ?? line * SECOND_LINE + (row >> 1) * columns
    if (!on || (start >= SECOND_LINE && chip.lines === 1)) return undefined
    const first = start % chip.lineSpacing
    const offset = first + (split ? column % half : column) + chip.shift
    return start - first + (offset % chip.lineLength)
}

function drawCell(
    { chip, tall }: Driver,
    rom: Rom,
    address: number | undefined,
    height: number
): Cell {
    const code = address === undefined ? SPACE : chip.ddram[address]
    let text = rom.text[code]
    let rows: ArrayLike<number> = rom.dots[code]
    if (code < rom.firstCode) {
        const slot = tall ? (code >> 1) & 3 : code & 7
        const size = tall ? 16 : 8
        text = String.fromCodePoint(FIRST_PRIVATE_USE + slot)
        rows = chip.cgram.subarray(slot * size, (slot + 1) * size)
    }
    const dots: number[] = []
    for (let y = 0; y < height; y++) dots.push((rows[y] ?? 0) & 0x1f)
    return {
        code,
        text,
        dots,
        underCursor: chip.ram === chip.ddram && chip.address === address,
    }
}
