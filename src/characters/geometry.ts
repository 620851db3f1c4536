import { checkChoice, checkInteger, refuse } from "../platform/check"
import { CHIP, LINE } from "./instructions"

/** A KS0073 in its four-line mode, where each row is a line of 20 cells. */
const KS0073_ROWS = "0,32,64,96"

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
    /** How many cells have addresses in a row: a line, or half of one on a KS0073. */
    readonly span: number = LINE

    constructor(
        readonly columns: number,
        public rows: number,
        split: boolean,
        chips: number,
        rowAddresses?: number[]
    ) {
        checkChoice("rows", rows, chips > 1 ? [4] : [1, 2, 4])
        checkInteger("columns", columns, 1, LINE)
        let third = CHIP
        let extent = columns
        this.fold = columns
        if (rows > 2 * chips) {
            if (columns > 20)
                refuse(
                    "columns",
                    columns,
                    "20 at most on 4 rows, or give the bus e2"
                )
            third = columns
            extent = 2 * columns
        }
        if (split) {
            if ((rows - 1) | (columns & 1))
                refuse("split", split, "false, but for one row of even length")
            extent = columns >> 1
            this.fold = extent
        }
        this.extent = extent
        const starts = (this.starts = [0, LINE, third, third + LINE])
        if (!rowAddresses) return

        const list = Array.isArray(rowAddresses)
            ? rowAddresses.join()
            : rowAddresses
        if (list === KS0073_ROWS) this.span = LINE >> 1
        let valid = chips < 2 && !split && rowAddresses.length === rows
        for (let row = 0; row < rows; row++) {
            const address = rowAddresses[row]
            const inLine = this.span < LINE ? 20 * (row & 1) : address & 0x3f
            starts[row] = LINE * (address >> 6) + inLine
            this.extent = Math.max(this.extent, inLine + columns)
            if (address !== (address & (rows > 1 ? 0x7f : 0x3f))) valid = false
            for (let above = 0; above < row; above++)
                if (Math.abs(starts[row] - starts[above]) < columns)
                    valid = false
        }
        if (!valid || this.extent > LINE)
            refuse(
                "rowAddresses",
                list,
                "one a row, apart, in 0-39 or 64-103; no split or e2"
            )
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
}
