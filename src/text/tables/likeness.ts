import { DRAWN, SIMPLER } from "./font-data"

// Pairs that look the same. Either may serve for the other.
const TWINS =
    // Cyrillic, then Latin
    "АAВBЕEКKМMНHОOРPСCТTХXЅSІIЈJаaеeоoрpсcуyхxѕsіiјjЁËёëЇÏїïЀÈѐè" +
    // Greek, then Latin
    "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXοoόóΪÏΫŸ΄´μµ" +
    // Cyrillic, then Greek
    "ГΓПΠФΦкκ" +
    // The Romanian comma and cedilla, Croatian and Icelandic D, and symbols
    "ȚŢțţĐÐ∑Σ∆Δ･·"

// Pairs: a letter that the font lacks, then the nearest that it has.
const UNDRAWN =
    "ĈCĉcĊCċcĔEĕeĜGĝgĠGġgĤHĥhĨIĩiĬIĭiĴJĵjŌOōoŎOŏoŖRŗrŜSŝsŨUũuŬUŭuŴWŵwŶYŷyƠOơoƯUưuĐD∑S∆D･."

// The same for U+1EA0 to U+1EF9.
const VIETNAMESE =
    "AaAaÂâÂâÂâÂâÂâĂăĂăĂăĂăĂăEeEeEeÊêÊêÊêÊêÊêIiIi" +
    "OoOoÔôÔôÔôÔôÔôÓóÒòOoÕõOoUuUuÚúÙùUuUuUuYyYyYyYy"

/** The letters with a fair stand-in, in the order in which they give up their slots. */
export const FAIR = "кмтнвκρνυχιηαςόίάύήέτьЬУЗзПпБбЧчИиГгШшωώεβζγσμ"

/**
 * A character that looks the same as `char` (Latin A for Cyrillic А), to be tried when the
 * ROM or the font lacks `char` itself; `char` if there is none.
 */
export function lookAlike(char: string): string {
    return TWINS[TWINS.indexOf(char) ^ 1] ?? char
}

/** One step toward a character that every ROM has: ê for ế, 3 for з, and "?" when nothing is near. */
export function simpler(
    char: string,
    own?: { simpler(char: string): string | undefined }
): string {
    const base =
        own?.simpler(char) ??
        SIMPLER[DRAWN.indexOf(char)] ??
        VIETNAMESE[char.charCodeAt(0) - 0x1ea0] ??
        UNDRAWN[UNDRAWN.indexOf(char) ^ 1] ??
        "?"
    // Without its mark, й or ї is another letter.
    return base.charCodeAt(0) >> 8 === 4 ? "?" : base
}

/** The other case of a Cyrillic letter, where the two differ in little but size. */
export function otherCase(char: string): string | undefined {
    const code = char.charCodeAt(0)
    // For each sixteen code points from U+0400, where those of the other case begin.
    const others = hex`50 30 40 10 20 00`[(code >> 4) - 0x40]
    if (others === undefined) return undefined
    return String.fromCharCode(0x400 + others + (code & 15))
}
