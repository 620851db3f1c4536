import { checkInteger, refuse } from "../platform/check"

/** A glyph's dots: rows of five "#" and ".", or one number a row with bit 4 leftmost. */
export type GlyphArt = string | number[]

/** Checks a glyph and returns its rows, top first. */
export function parseGlyph(art: GlyphArt, maxRows: number): Buffer {
    const rows: number[] = []
    if (typeof art === "string") {
        checkInteger("the length of the glyph", art.length, 0, 400)
        let row = ""
        let dots = 0
        let stray = false
        for (const char of art + " ")
            if (char.charCodeAt(0) > 0x20) {
                row += char
                dots = 2 * dots + (char === "#" ? 1 : 0)
                if (char !== "#" && char !== ".") stray = true
            } else if (row) {
                if (row.length !== 5 || stray)
                    refuse(
                        `glyph row ${rows.length + 1}`,
                        row,
                        'five of "#" and "."'
                    )
                rows.push(dots)
                row = ""
                dots = 0
            }
    } else if (Array.isArray(art))
        for (const dots of art)
            rows.push(checkInteger(`glyph row ${rows.length + 1}`, dots, 0, 31))
    checkInteger("the number of glyph rows", rows.length, 7, maxRows)
    return Buffer.from(rows)
}
