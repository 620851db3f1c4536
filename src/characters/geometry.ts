import { checkChoice, checkInteger, refuse } from "../platform/check"
import { CHIP, LINE } from "./instructions"

/**
 * Where the cells of the glass are in display RAM. An index counts cells straight
 * through: line 1 from 0, line 2 from 40, a second chip from 80.
 *
 * @devsWhenUsed
 */
export class Geometry {
    /** The index of each row's first cell. */
    readonly starts: number[]
    /** The column at which a row goes on in line 2; `columns` if none does. */
    readonly fold: number
    /** How many cells of each line are on the glass. */
    readonly extent: number

    constructor(
        readonly columns: number,
        public rows: number,
        split: boolean,
        chips: number
    ) {
        checkChoice("rows", rows, chips > 1 ? [4] : [1, 2, 4])
        checkInteger("columns", columns, 1, LINE)
        const stacked = rows === 4 && chips === 1
        if (stacked && columns > 20)
            refuse(
                "columns",
                columns,
                "20 at most on 4 rows, or give the bus e2"
            )
        if (split && (rows > 1 || columns & 1))
            refuse("split", split, "false, but for one row of even length")

        const third = stacked ? columns : CHIP
        this.starts = [0, LINE, third, third + LINE]
        this.fold = split ? columns >> 1 : columns
        this.extent = stacked ? 2 * columns : this.fold
    }

    /** Refuses a position that is off the glass. */
    check(column: number, row: number): void {
        checkInteger("column", column, 0, this.columns - 1)
        checkInteger("row", row, 0, this.rows - 1)
    }

    indexOf(column: number, row: number): number {
        return column < this.fold
            ? this.starts[row] + column
            : LINE + column - this.fold
    }

    /** Copies a block of cells, `width` to a row, into display RAM. */
    place(
        ram: Buffer,
        cells: Buffer,
        column: number,
        row: number,
        width: number
    ): void {
        const head = Math.max(0, Math.min(width, this.fold - column))
        for (let at = 0; at < cells.length; at += width)
            ram.blitAt(this.starts[row++] + column, cells, at, head)
        if (head < width)
            ram.blitAt(
                this.indexOf(column + head, 0),
                cells,
                head,
                width - head
            )
    }
}
