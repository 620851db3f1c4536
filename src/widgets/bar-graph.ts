import { checkInteger } from "../platform/check"
import { repeat } from "../text/format"
import { shareGlyph } from "../text/shared-glyphs"
import { scale } from "./blocks"

const DOTS = 5

/**
 * A horizontal bar as text, `width` cells long and filled to `fraction` (0 to 1)
 * in steps of one dot. It takes one glyph slot, and one more if the ROM has no "█".
 */
export function barGraph(fraction: number, width: number): string {
    checkInteger("width", width, 1, 40)
    const dots = scale(fraction, 0, 1, width * DOTS)
    const rest = dots % DOTS
    let bar = repeat("█", (dots - rest) / DOTS)
    if (rest) {
        const rows = Buffer.alloc(8)
        rows.fillAt(0, 8, 0x1f & ~(0x1f >> rest))
        bar += shareGlyph("▎▍▋▊"[rest - 1], rows, "|")
    }
    return bar + repeat(" ", width - bar.length)
}
