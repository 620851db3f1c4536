import { DRAWN, MARKS, MARK_STARTS, SIMPLER } from "./font-data"
import { packedKana } from "./kana-data"

// Pairs: a character, then the way we spell it. The first may not occur earlier as a second.
const SPELLINGS =
    // Ohm, kelvin, angstrom, Greek question mark and semicolon, product
    "\u2126\u03a9\u212aK\u212b\u00c5\u037e;\u0387·∏Π" +
    // Spaces
    "\t \u00a0 \u1680 \u202f \u205f \u3000 " +
    // Quotes, apostrophes and primes, and Hebrew's
    "‘'’'‚'‛'ʼ'′'“\"”\"„\"‟\"″\"‹<›>\u05f3'\u05f4\"\u05be-" +
    // Minus, slashes and other operators
    "−-⁄/∕/∙·⋅·►▶◄◀✔✓❤♥" +
    // Full-width signs, Japanese punctuation and voicing marks
    "￠¢￡£￢¬￣¯￤¦￥¥〜~。｡「｢」｣、､゛ﾞ゜ﾟ\u3099ﾞ\u309aﾟ"

// The first and last of each range that takes no cell of its own, in rising order.
const INVISIBLE =
    "\x00\x1f\x7f\x9f\xad\xad" + // controls, soft hyphen
    "\u0300\u036f\u0483\u0489" + // combining marks
    "\u0591\u05bd\u05bf\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u05c7" + // Hebrew points
    "\u061c\u061c\u180b\u180f" + // Arabic direction mark, Mongolian selectors
    "\u1ab0\u1aff\u1dc0\u1dff" + // combining marks
    "\u200b\u200f\u202a\u202e\u2060\u206f" + // zero-width and direction marks
    "\u20d0\u20ff" + // combining marks for symbols
    "\ufe00\ufe0f\ufe20\ufe2f\ufeff\ufeff" + // selectors, half marks, BOM
    "\u{1f1e6}\u{1f1ff}\u{1f3fb}\u{1f3ff}" + // halves of flags, skin tones
    "\u{e0000}\u{e0fff}" // tags, more selectors

/**
 * The one spelling we use for `char` (one code point, not CR or LF): nothing for
 * what is invisible, a plain form for a typographic one, and most often `char` itself.
 * The result may be several characters long, and needs no further respelling.
 */
export function respell(char: string): string {
    // The commonest leave first: the Latin, Greek and Cyrillic letters.
    let code = char.charCodeAt(0)
    if (code < 0x2b0 ? code > 0xad : code > 0x387 && code < 0x483) return char

    // Not found is -1, which is odd too.
    let at = SPELLINGS.indexOf(char)
    if (!(at & 1)) return SPELLINGS[at + 1]
    if (code >= 0x2000) {
        // The second test is for the line and paragraph separators.
        if (code <= 0x200a || (code | 1) === 0x2029) return " "
        if (code >= 0x2010 && code <= 0x2015) return "-"
        if (code === 0x2026) return "..."
        if (code === 0x2103) return "°C"
        if (code === 0x2109) return "°F"
        if (code >= 0xff01 && code <= 0xff5e)
            return String.fromCharCode(code - 0xfee0)
        // No ROM has hiragana, so they become katakana.
        if (code >= 0x3041 && code <= 0x3096) code += 0x60
        if (code >= 0x30a1 && code <= 0x30fc) {
            const kana = packedKana()[code - 0x30a1]
            char = String.fromCharCode(0xff60 + (kana & 0x3f))
            return kana < 0x40 ? char : char + (kana < 0x80 ? "ﾞ" : "ﾟ")
        }
        // Nothing here is invisible, and the search below is slow.
        if ((code > 0x20ff && code < 0xfe00) || code > 0xe0fff) return char
    }
    at = 0
    while (code > INVISIBLE.charCodeAt(at + 1)) at += 2
    return code < INVISIBLE.charCodeAt(at) ? char : ""
}

/**
 * The single letter for `base` followed by the combining `mark` (é for e and U+0301),
 * or undefined if we cannot show one.
 */
export function combine(base: string, mark: string): string | undefined {
    // Dropping this mark would turn the meaning round.
    if (base + mark === "=\u0338") return "≠"
    const group = MARKS.indexOf(mark)
    if (group < 0) return undefined
    const at = SIMPLER.indexOf(base, MARK_STARTS.charCodeAt(group))
    return at >= 0 && at < MARK_STARTS.charCodeAt(group + 1)
        ? DRAWN[at]
        : undefined
}
