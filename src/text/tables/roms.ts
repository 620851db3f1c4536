import { checkInteger, refuse } from "../../platform/check"

// A ROM's table is runs of characters, each after the hex code of its first and a colon.
// A space stands for one that we never use. ASCII up to "z" goes without saying, but for
// the backslash, and so does the half-width katakana that follow "｡".

/** The usual, Japanese ROM. Kana marks serve as ° and ·, and β as ß. */
export const ROM_A00 =
    "DF:°αäβεµσρ √   ¢£ñö  θ∞ΩüΣπ  千万円÷ █ 7B:{|}→← 5C:¥ A1:｡   · E2:ß"

/** The European ROM, beside its Latin-1. Where that has Ø it draws an upright stroke: a Φ. */
const ROM_A02 =
    "80:БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩‖       ƒ   ЮЯ      ₧   ω D8:Φ " +
    "10:▶◀  ⏫⏬●↵↑↓→←≤≥▲▼ 5C:\\ 7B:{|}~"
const A02_LACKS = "¨¬\u00ad¯´¸Ø"

/** What the Cyrillic ROMs of Winstar and MELT have in common. They lack "{|}". */
const ROM_CYRILLIC =
    "A0:БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя«»  № " +
    "D9:↑↓     ДЦЩдфцщ 62:Ь FF:█"

/** Inferred: the SPLC792A's ROM is unpublished, and this is its near twin's, the ST7032-0D. */
export const ROM_SPLC792A =
    "E0:áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°`´½¼×÷≤≥«»≠√¯ " +
    "80:ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿ ｡ " +
    "08:←┌┐└┘·®©™†§¶ΓΔΘΛΞΠΣΥΦΨΩα 7B:{|}→"

function codeBefore(table: string, colon: number): number {
    return Buffer.from(table.slice(colon - 2, colon), "hex")[0]
}

/** The table of the ROM that a user has named, or the user's own table once checked. */
export function romTable(rom: string): string {
    if (rom === "A00") return ROM_A00
    if (rom === "A02") return ROM_A02
    if (rom === "cyrillic") return ROM_CYRILLIC
    if (rom === "ascii") return "7B:{|}"
    let colon = `${rom}`.indexOf(":")
    if (colon < 0)
        refuse(
            "rom",
            rom,
            'one of A00, A02, ascii, cyrillic, or a table like "E0:αβ"'
        )
    for (; colon >= 0; colon = rom.indexOf(":", colon + 1))
        checkInteger("a code in rom", codeBefore(rom, colon), 16, 255)
    return rom
}

/** The code that shows `char` (one code point, and no control character) on a ROM, or -1. */
export function romCode(table: string, char: string): number {
    let code = char.charCodeAt(0)
    if (code < 0x7b) if (code !== 0x5c) return code
    if (table === ROM_A02)
        if (code > 0xa0 && code <= 0xff && A02_LACKS.indexOf(char) < 0)
            return code
    // Half-width katakana lie in Unicode's order.
    code -= 0xff61
    if (code >= 0 && code < 63) char = "｡"
    else code = 0
    const at = table.indexOf(char)
    // A negative end makes the search find the last match before it.
    const colon = table.indexOf(":", 0, -at)
    if (colon < 0) return -1
    code += codeBefore(table, colon) + at - colon - 1
    return code > 0xff ? -1 : code
}
