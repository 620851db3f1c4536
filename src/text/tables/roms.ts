/**
 * The character set built into the display's controller. "A00" (Japanese) is the
 * usual one, "A02" is European, and "ascii" trusts only what all of them share.
 */
export type Rom = "A00" | "A02" | "SPLC792A" | "ascii"

// Each line is a code's high hex digit, then the sixteen characters that have it.
// A space stands for one that romCode() finds without the table, or that we never use.
const LINE_LENGTH = 17

// A kana mark serves as ·, and β as ß.
const A00 =
    "Eαäβεµσρ √   ¢£ñö" +
    "F  θ∞ΩüΣπ  千万円÷ █" +
    "7              →←" +
    "5            ¥   " +
    "A     ·          " +
    "E  ß             "

const A02 =
    "8БДЖЗИЙЛПУЦЧШЩЪЫЭ" +
    "9α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩" +
    "A‖       ƒ   ЮЯ  " +
    "B    ₧   ω       " +
    "D        Φ       " +
    "1▶◀  ⏫⏬●↵↑↓→←≤≥▲▼"

// A02 is Latin-1 but for these. Where Ø belongs it draws an upright stroke: a Φ.
const A02_LACKS = "¨¬\u00ad¯´¸Ø"

// Inferred: the SPLC792A's ROM is unpublished, and this is its near twin's, the ST7032.
const SPLC792A =
    "F˙¨°`´½¼×÷≤≥«»≠√¯" +
    "8ÇüéâäàåçêëèïîìÄÅ" +
    "9ÉæÆôöòûùÿÖÜñÑªº¿" +
    "Eáíóú¢£¥₧ƒ¡ÃãÕõØø" +
    "1™†§¶ΓΔΘΛΞΠΣΥΦΨΩα" +
    "0        ←┌┐└┘·®©" +
    "7              →"

/** The code that shows `char` (one code point) on this ROM, or -1. Never 0 to 7. */
export function romCode(rom: Rom, char: string): number {
    // The commonest question, answered without a method call. The mark is a kana one.
    if (char === "°" && rom === "A00") return 0xdf
    const code = char.charCodeAt(0)
    if (code <= 0xa0) {
        if (code < 0x20 || code > 0x7e) return -1
        if (code !== 0x5c && code !== 0x7e) return code
    }
    if (rom === "ascii") return -1
    let table = A02
    if (rom === "A02") {
        if (code <= 0xff && A02_LACKS.indexOf(char) < 0) return code
    } else {
        // Half-width katakana lie in the ROM in Unicode's order, from 0xA1.
        if (code >= 0xff61 && code <= 0xff9f) return code - 0xfec0
        table = rom === "A00" ? A00 : SPLC792A
    }
    const at = table.indexOf(char)
    if (at < 0) return at
    const column = at % LINE_LENGTH
    const digit = table.charCodeAt(at - column)
    return (digit - (digit < 0x41 ? 0x30 : 0x37)) * 16 + column - 1
}
