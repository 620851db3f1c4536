import { pause } from "../platform/wait"
import { Charset, MOST_ENTRIES } from "../text/charset"
import { layOut, TextOptions } from "../text/layout"
import { settle } from "../text/slots"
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
    // The charset's and the controller's, bound once: finding a method takes as long as calling it.
    private readonly write: Charset["write"]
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
        this.write = this.charset.write
    }

    /** Replaces everything, going through only the rows that differ from the last time. */
    async paint(text: string, options?: TextOptions): Promise<void> {
        // Destructuring costs a step, and this is every update's path.
        const { controller, charset, geometry } = this
        const ram = controller.ram
        const entries = controller.entries
        const fold = geometry.fold
        const columns = geometry.columns
        let rows = geometry.rows
        let cells = text
        let first = ALL
        let last = 0
        charset.clusters = ""
        if (options || fold < columns) {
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
        let drawn = controller.drawn
        if (drawn.length !== rows) {
            if (charset.codes.length > MOST_ENTRIES) charset.forget()
            drawn = []
            controller.drawn = drawn
            first = 0
            last = ALL
            ram.fillAt(0, ALL, SPACE)
            entries.fillAt(0, ALL, 0)
        }

        const find = cells.indexOf
        // JSON escapes all else that is not its own code, which makes the test of a line native.
        const plain =
            charset.asciiIsPlain &&
            (find("~", 0, ALL) & find("\u007f", 0, ALL)) < 0
        const hasEntries = charset.known !== "\n"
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
            const start = geometry.starts[row]
            if (start < first) first = start
            if (start >= last) last = start + fold
            if (length < fold) ram.fillAt(start, fold, SPACE)
            if (hasEntries) entries.fillAt(start, fold, 0)
            if (plain)
                if (JSON.stringify(line).byteLength === length + 2) {
                    ram.blitAt(start, line, 0, length)
                    continue
                }
            if (!(await this.write(start, line)))
                return await this.paint(text, {})
            if (at > CELLS_AT_A_STRETCH) await pause()
        }
        if (at > 2 * CELLS_AT_A_STRETCH) await pause()
        if (at <= total) cells = cells.slice(0, at)
        charset.text = cells
        if (charset.waiting[0])
            if (await settle(charset)) {
                first = 0
                last = ALL
            }
        if (controller.shift) await controller.unshifter()
        await this.flush(first, last)
    }
}
