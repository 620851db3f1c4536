/** A widget's glyph, and the plain letter that stands in when slots run out. */
export interface SharedGlyph {
    rows: Buffer
    plain: string
}

/** The glyphs that widgets have drawn so far, for every display. */
let glyphs: Record<string, SharedGlyph> | undefined

/** The glyph that a widget has given to a character. */
export function sharedGlyph(char: string): SharedGlyph | undefined {
    // Not `?.[char]`, which DeviceScript compiles as a plain index.
    return glyphs && glyphs[char]
}

/** Gives a character a glyph on first use, so that unused widgets cost nothing. Returns it. */
export function shareGlyph(char: string, rows: Buffer, plain: string): string {
    if (!glyphs) glyphs = {}
    glyphs[char] = { rows, plain }
    return char
}
