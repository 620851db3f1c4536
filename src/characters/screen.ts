import { pause } from "../platform/wait"
import { Charset, MOST_ENTRIES } from "../text/charset"
import { layOut, TextOptions } from "../text/layout"
import { ALL, Controller } from "./controller"
import { Geometry } from "./geometry"
import { INCREMENT, SPACE } from "./instructions"

/** The size of a field, and how text is laid out in it. */
export interface FieldOptions extends TextOptions {
    /** Its cells to a row; spare ones are blanked. Default: the text's own, or with `wrap` the rest of the row. */
    width?: number
    /** Its rows. Default: the text's own. */
    height?: number
}

/** A row of a 16x2, with its newline. */
const CELLS_AT_A_STRETCH = 17

/**
 * Puts text into a controller's picture of the display, and has it sent. Most text is
 * one cell a character as it stands, so it is tried so first, and laid out if that fails.
 *
 * @devsWhenUsed
 */
export class Screen {
    readonly charset: Charset
    /** The controller's, bound once. */
    private readonly flush: (first: number, last: number) => Promise<void>
    /** The flags of Entry Mode that `print` uses. */
    entry = INCREMENT

    constructor(
        readonly controller: Controller,
        readonly geometry: Geometry,
        rom: string,
        tall: boolean
    ) {
        this.flush = controller.flush
        this.charset = new Charset(rom, controller, tall)
    }

    /** Replaces everything, going through only the rows that differ from the last time. */
    async paint(text: string, options?: TextOptions): Promise<void> {
        const { controller, charset, geometry } = this
        const { ram, entries } = controller
        const { columns, fold, starts } = geometry
        let { rows } = geometry
        let cells = text
        let first = ALL
        let last = 0
        charset.clusters = undefined
        if (options || fold < columns) {
            charset.clusters = []
            cells = (await layOut(text, columns, rows, charset, options)).join(
                "\n"
            )
            // The halves of split glass are two rows to the chip.
            if (fold < columns) {
                cells = cells.slice(0, fold) + "\n" + cells.slice(fold)
                rows = 2
            }
            first = 0
            last = ALL
        }
        let { drawn } = controller
        if (drawn.length !== rows) {
            if (charset.codes.length > MOST_ENTRIES) await charset.prune()
            drawn = controller.drawn = []
            ram.fillAt((first = 0), (last = ALL), SPACE)
            entries.fillAt(0, ALL, 0)
        }

        const find = cells.indexOf
        // JSON escapes all else that is not its own code, which makes the test of a line native.
        const plain =
            charset.asciiIsPlain &&
            (find("~", 0, ALL) & find("\u007f", 0, ALL)) < 0
        const total = cells.length
        let at = 0
        for (let row = 0; row < rows; row += 1) {
            let end = find("\n", at, ALL)
            if (end < 0) end = total
            const length = end - at
            if (length > fold) return await this.paint(text, {})
            const line = cells.slice(at, end)
            at = end + 1
            if (line === drawn[row]) continue
            drawn[row] = line
            const start = starts[row]
            if (start < first) first = start
            if (start >= last) last = start + fold
            if (length < fold) ram.fillAt(start, fold, SPACE)
            entries.fillAt(start, fold, 0)
            if (plain)
                if (JSON.stringify(line).byteLength === length + 2) {
                    ram.blitAt(start, line, 0, length)
                    continue
                }
            if (!(await charset.write(start, line)))
                return await this.paint(text, {})
            if (at > CELLS_AT_A_STRETCH) await pause()
        }
        charset.text = at > total ? cells : cells.slice(0, at)
        if (charset.waiting.length)
            if (await charset.settle()) {
                first = 0
                last = ALL
            }
        if (controller.shift) await controller.unshift()
        await this.flush(first, last)
    }
}
