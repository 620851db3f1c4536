// Generated: edit workbench/font/, then run `npx tsx workbench/font/generate.ts`.

/** The characters of the font: accented letters, grouped by their mark, then the rest. */
export const DRAWN = "é°\\~€"

/** For each of DRAWN, its base letter or else its nearest plain one. */
export const SIMPLER = "eo/-E"

/** The combining mark of each group in DRAWN. */
export const MARKS = "\u0301"

/** As character codes, where each group starts in DRAWN, and where the last one ends. */
export const MARK_STARTS = "\u0000\u0001"

/** Five bytes for each of DRAWN; fontGlyph() has the layout. */
export function packedGlyphs(): Buffer {
    return hex`
        e204ce111b 0c12120c00 4030080400 4000081500 c708fe0807`
}
