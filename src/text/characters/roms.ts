/**
 * The character set built into the display's controller. "A00" (Japanese) is the
 * usual one, "A02" is European, and "ascii" trusts only what all of them share.
 */
export type Rom = "A00" | "A02" | "SPLC792A" | "ascii"

// Sixteen codes a line. A space holds the place of a code we have no use for.

const A00_FROM_E0 =
    "αäβεµσρ √   ¢£ñö" + //
    "  θ∞ΩüΣπ  千万円÷ █"

const A02_FROM_10 = "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"
const A02_FROM_80 =
    "БДЖЗИЙЛПУЦЧШЩЪЫЭ" + //
    "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩" +
    "‖       ƒ   ЮЯ ‘" +
    "    ₧   ω"
const A02_NOT_LATIN_1 = "¨¬\u00ad¯´¸"

// Inferred: the SPLC792A's ROM is unpublished, and this is its near twin's, the ST7032.
const SPLC792A_FROM_08 =
    "←┌┐└┘·®©" + //
    "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
const SPLC792A_FROM_80 =
    "ÇüéâäàåçêëèïîìÄÅ" + //
    "ÉæÆôöòûùÿÖÜñÑªº¿"
const SPLC792A_FROM_E0 =
    "áíóú¢£¥₧ƒ¡ÃãÕõØø" + //
    "˙¨°`´½¼×÷≤≥«»≠√¯"

// Out of line in A00: a kana mark serves as ° and another as ·, and β as ß.
const A00_STRAYS = "°ß·¥→←"
const A00_STRAY_CODES = "\xdf\xe2\xa5\x5c\x7e\x7f"

/** The code that shows `char` (one code point) on this ROM, or -1. Never a CGRAM code. */
export function romCode(rom: Rom, char: string): number {
    const code = char.charCodeAt(0)
    let at: number
    if (code <= 0xa0) {
        if (code < 0x20 || code > 0x7e) return -1
        if (code !== 0x5c && code !== 0x7e) return code
    }
    if (rom === "ascii") return -1
    if (rom === "A02") {
        if (code <= 0xff && A02_NOT_LATIN_1.indexOf(char) < 0) return code
        at = A02_FROM_80.indexOf(char)
        if (at >= 0) return 0x80 + at
        at = A02_FROM_10.indexOf(char)
        return at < 0 ? at : 0x10 + at
    }
    // Half-width katakana lie in the ROM in Unicode's order.
    if (code >= 0xff61 && code <= 0xff9f) return code - 0xff61 + 0xa1
    if (rom === "A00") {
        at = A00_STRAYS.indexOf(char)
        if (at >= 0) return A00_STRAY_CODES.charCodeAt(at)
        at = A00_FROM_E0.indexOf(char)
    } else {
        if (char === "→") return 0x7e
        at = SPLC792A_FROM_08.indexOf(char)
        if (at >= 0) return 0x08 + at
        at = SPLC792A_FROM_80.indexOf(char)
        if (at >= 0) return 0x80 + at
        at = SPLC792A_FROM_E0.indexOf(char)
    }
    return at < 0 ? at : 0xe0 + at
}
