import { pause } from "../platform/wait"
import { aliasOf, LONGEST_CLUSTER } from "./clusters"
import { combine, respell } from "./tables/spelling"

const JOINER = 0x200d
const KEYCAP = 0x20e3
/** The block of 32 code points that two of make a flag. */
const FLAG_HALVES = 0x1f1e0 >> 5

/**
 * Whether `line` holds only ASCII up to "}", and no control character or backslash.
 * JSON escapes those, which makes this a few native calls in place of a loop.
 */
export function isPlain(line: string): boolean {
    const { length, indexOf } = line
    return (
        line.byteLength === length &&
        JSON.stringify(line).length === length + 2 &&
        (indexOf("~") & indexOf("\u007f")) < 0
    )
}

/**
 * The start of `text` from `at` to `end`, one code point a cell: over `limit` if there is more.
 *
 * @param verbatim The characters to leave as they are.
 */
export async function spell(
    text: string,
    at: number,
    end: number,
    limit: number,
    verbatim: string
): Promise<string> {
    let line = text.slice(at, Math.min(end, at + limit + 1))
    if (isPlain(line)) return line

    const codeAt = text.charCodeAt
    /** What comes from here on needs no spelling, and is not in `line` yet. */
    let kept = at
    /** Where the last cell's code points begin. */
    let start = at
    let code = 0
    for (line = ""; at < end && line.length + at - kept <= limit; at += 1) {
        const before = code
        code = codeAt(at)
        if (!(at & 15)) await pause()
        // ASCII, Greek and Cyrillic pass without a search.
        if (code < 0x7f ? code >= 0x20 : code > 0x387 && code < 0x483) continue
        const char = text[at]
        const joined = before === JOINER && code > 0x2190
        if (!joined && verbatim.indexOf(char) >= 0) continue

        if (kept < at) start = at - 1
        line += text.slice(kept, at)
        kept = at + 1
        const joins =
            code >> 5 === FLAG_HALVES
                ? at === start + 1 && before >> 5 === FLAG_HALVES
                : joined ||
                  code === KEYCAP ||
                  (code >= 0x300 && code < 0x370) || // accents
                  (code >= 0x1f3fb && code <= 0x1f3ff) || // skin tones
                  code >> 7 === 0x1c00 // the tags of a region's flag
        if (!joins || !line) {
            // Half a flag, or a skin tone, is seen even on its own.
            const cells =
                respell(char) || (code >> 12 === 0x1f ? aliasOf(char) : "")
            if (cells) start = at
            line += cells
        } else if (at - start < LONGEST_CLUSTER)
            line =
                line.slice(0, -1) +
                (combine(line.slice(-1), char) ??
                    aliasOf(text.slice(start, kept)))
        await pause()
    }
    return line + text.slice(kept, at)
}
