import { DRAWN, packedGlyphs } from "./font-data"

/**
 * The 5x8 drawing of `char` (one code point) in the built-in font or in another, or
 * undefined: a new buffer of eight rows, top first, bit 4 leftmost.
 */
export function fontGlyph(
    char: string,
    drawn = DRAWN,
    packed = packedGlyphs()
): Buffer | undefined {
    const at = drawn.indexOf(char) * 5
    if (at < 0) return undefined
    // Four rows are unpacked at once, since a loop over rows is slow in the VM.
    // Bytes 0-3 hold rows 0-3, and above them the right three dots of rows 4-7.
    // Byte 4 holds the left two dots of rows 4-7.
    const word = packed.getAt(at, "i32")
    let left = packed[at + 4] << 3
    left |= left << 6
    left |= left << 12
    const rows = Buffer.alloc(8)
    rows.setAt(0, "i32", word & 0x1f1f1f1f)
    rows.setAt(4, "i32", ((word >> 5) & 0x07070707) | (left & 0x18181818))
    return rows
}
