import { checkInteger } from "../platform/check"
import { DriverError } from "../platform/driver-error"
import { Rom } from "../text/tables/roms"
import { Charset, LONGEST_QUICK_TEXT } from "../text/charset"
import { isPlain, layOut, leftHalves, TextOptions } from "../text/layout"
import { Slots } from "../text/slots"
import { Controller } from "./controller"
import { cursorPath, writeAlong } from "./cursor"
import { Geometry } from "./geometry"
import { CHIP, INCREMENT, LINE, SPACE } from "./instructions"

/** The size of a field, and how text is laid out in it. */
export interface FieldOptions extends TextOptions {
    /** Its cells to a row; spare ones are blanked. Default: the text's own, or with `wrap` the rest of the row. */
    width?: number
    /** Its rows. Default: the text's own. */
    height?: number
}

/** A length that covers any buffer of cells. */
const ALL = 0xff

/**
 * Puts text into a controller's picture of the display, and has it sent.
 *
 * @devsWhenUsed
 */
export class Screen {
    readonly charset: Charset
    /** The flags of Entry Mode that `print` uses. */
    entry = INCREMENT

    constructor(
        private readonly controller: Controller,
        readonly geometry: Geometry,
        rom: Rom,
        readonly tall: boolean
    ) {
        this.charset = new Charset(rom, new Slots(controller, tall))
    }

    /** Replaces everything. */
    async paint(text: string, options?: TextOptions): Promise<void> {
        const { controller, charset } = this
        const { columns, rows, starts, fold } = this.geometry
        const { ram } = controller
        ram.fillAt(0, ALL, SPACE)

        // The quick way copies plain text as it is. Only afterwards do we know
        // how many newlines it may have, so the check comes last.
        if (!options && fold === columns && charset.asciiIsPlain) {
            let plain = text
            let codes: string | Buffer = text
            if (text.byteLength !== text.length) {
                const known = charset.substituteRecent(text)
                plain = known.plain
                codes = known.codes
            }
            let row = 0
            for (let at = 0; row < rows; row++) {
                const end = plain.indexOf("\n", at, LONGEST_QUICK_TEXT)
                let count = end - at
                if (count < 0 || count > columns) count = columns
                ram.blitAt(starts[row], codes, at, count)
                if (end < 0) break
                at = end + 1
            }
            if (plain.length < LONGEST_QUICK_TEXT && isPlain(plain, row)) {
                charset.fallbacks = ""
                if (controller.shift) await controller.unshift()
                return await controller.flush()
            }
            ram.fillAt(0, ALL, SPACE)
        }
        const lines = await layOut(
            text,
            columns,
            rows,
            charset.verbatim,
            options
        )
        await this.place(lines, 0, 0, columns, rows, options)
    }

    /** Replaces a block of cells. */
    async field(
        column: number,
        row: number,
        text: string,
        options?: FieldOptions
    ): Promise<void> {
        const { geometry } = this
        geometry.check(column, row)
        const right = geometry.columns - column
        const below = geometry.rows - row
        let width = checkInteger("width", options?.width ?? right, 1, right)
        let height = checkInteger("height", options?.height ?? below, 1, below)

        const lines = await layOut(
            text,
            width,
            height,
            this.charset.verbatim,
            options
        )
        if (!options?.height) height = lines.length
        if (!options?.width && !options?.wrap) {
            width = 0
            for (const line of lines) width = Math.max(width, line.length)
        }
        await this.place(lines, column, row, width, height, options)
    }

    /** Writes at the cursor. A line longer than the chip's memory is cut. */
    async print(text: string): Promise<void> {
        const { controller, geometry, charset, entry } = this
        let fallbacks = ""
        const lines = await layOut(text, CHIP, LINE, charset.verbatim)
        for (let i = 0; i < lines.length; i++) {
            if (i) {
                const row = (this.cursorRow() + 1) % geometry.rows
                const column = entry & INCREMENT ? 0 : geometry.columns - 1
                controller.cursor = geometry.indexOf(column, row)
            }
            const count = lines[i].length
            const path = await cursorPath(controller, geometry, entry, count)
            for (let at = 0; at < count; at++) controller.ram[path[at]] = SPACE
            const codes = Buffer.alloc(count)
            await charset.encode(codes, [lines[i]], count, 0)
            for (const char of charset.fallbacks)
                if (fallbacks.indexOf(char) < 0) fallbacks += char
            charset.fallbacks = fallbacks
            try {
                await writeAlong(controller, path, codes, entry)
            } catch (error) {
                // Go on offline, so that the later lines are in the picture too.
                if (!(error instanceof DriverError)) throw error
                controller.supervisor.setFault(error.message)
            }
        }
    }

    /** Writes raw character codes at the cursor. */
    async printCodes(codes: Buffer): Promise<void> {
        const { controller, geometry, entry } = this
        const path = await cursorPath(controller, geometry, entry, codes.length)
        await writeAlong(controller, path, codes, entry)
    }

    /** The row that begins nearest before the cursor. */
    private cursorRow(): number {
        const { starts, rows } = this.geometry
        let found = 0
        for (let row = 1; row < rows; row++) {
            const start = starts[row]
            if (start <= this.controller.cursor && start > starts[found])
                found = row
        }
        return found
    }

    private async place(
        lines: string[],
        column: number,
        row: number,
        width: number,
        height: number,
        options: TextOptions | undefined
    ): Promise<void> {
        const { controller, geometry } = this
        const halves = options ? leftHalves(options) : 0
        const cells = Buffer.alloc(width * height)
        cells.fillAt(0, ALL, SPACE)
        // Blanked first, so that the glyphs it covers give up their slots.
        geometry.place(controller.ram, cells, column, row, width)
        await this.charset.encode(cells, lines, width, halves)
        geometry.place(controller.ram, cells, column, row, width)
        if (controller.shift) await controller.unshift()
        await controller.flush()
    }
}
