import { pause } from "../platform/wait"
import { Charset, MOST_ENTRIES } from "../text/charset"
import { layOut, TextOptions } from "../text/layout"
import { Controller } from "./controller"
import { Geometry } from "./geometry"
import { INCREMENT, SPACE } from "./instructions"

/** The size of a field, and how text is laid out in it. */
export interface FieldOptions extends TextOptions {
    /** Its cells to a row; spare ones are blanked. Default: the text's own, or with `wrap` the rest of the row. */
    width?: number
    /** Its rows. Default: the text's own. */
    height?: number
}

/** A length that covers any buffer of cells. */
const ALL = 0xff
/** A 16x2, with its newlines. */
const CELLS_AT_A_STRETCH = 34

/**
 * Puts text into a controller's picture of the display, and has it sent. Most text is
 * one cell a character as it stands, so it is tried so first, and laid out if that fails.
 *
 * @devsWhenUsed
 */
export class Screen {
    readonly charset: Charset
    /** The flags of Entry Mode that `print` uses. */
    entry = INCREMENT

    constructor(
        readonly controller: Controller,
        readonly geometry: Geometry,
        rom: string,
        tall: boolean
    ) {
        this.charset = new Charset(rom, controller, tall)
    }

    /** Replaces everything, going through only the rows that differ from the last time. */
    async paint(text: string, options?: TextOptions): Promise<void> {
        const { controller, charset } = this
        const { ram, entries } = controller
        const { columns, fold, starts } = this.geometry
        let { rows } = this.geometry
        let cells = text
        if (options || fold < columns) {
            cells = (await this.layOut(text, columns, rows, options)).join("\n")
            // The halves of split glass are two rows to the chip.
            if (fold < columns) {
                cells = cells.slice(0, fold) + "\n" + cells.slice(fold)
                rows = 2
            }
        }
        let first = options ? 0 : ALL
        let last = options ? ALL : 0
        let { drawn } = controller
        if (drawn.length !== rows || charset.codes.length > MOST_ENTRIES) {
            if (charset.codes.length > MOST_ENTRIES) await charset.prune()
            drawn = controller.drawn = []
            ram.fillAt((first = 0), (last = ALL), SPACE)
            entries.fillAt(0, ALL, 0)
        }

        // With the test of each line, this is `isPlain` without the cost of the calls.
        const find = cells.indexOf
        const plain =
            charset.asciiIsPlain &&
            (find("~", 0, ALL) & find("\u007f", 0, ALL)) < 0
        let at = 0
        for (let row = 0; row < rows; row += 1) {
            let end = find("\n", at, at + fold + 1)
            if (end < 0) end = at + fold + 1
            const line = cells.slice(at, end)
            at = end + 1
            if (line === drawn[row]) continue
            drawn[row] = line
            const start = starts[row]
            const { length } = line
            if (start < first) first = start
            if (start >= last) last = start + fold
            if (length < fold) ram.fillAt(start, fold, SPACE)
            entries.fillAt(start, fold, 0)
            if (length > fold) return await this.paint(text, {})
            if (
                plain &&
                line.byteLength === length &&
                JSON.stringify(line).length === length + 2
            )
                ram.blitAt(start, line, 0, length)
            else if (!(await charset.write(start, line)))
                return await this.paint(text, {})
            else if (at > CELLS_AT_A_STRETCH) await pause()
        }
        charset.text = cells.slice(0, at)
        if (charset.waiting.length && (await charset.settle())) {
            first = 0
            last = ALL
        }
        if (controller.shift) await controller.unshift()
        await controller.flush(first, last)
    }

    async layOut(
        text: string,
        width: number,
        height: number,
        options?: TextOptions
    ): Promise<string[]> {
        const { verbatim, known } = this.charset
        return await layOut(text, width, height, verbatim + known, options)
    }
}
