import { clusterOf } from "../clusters"
import { DRAWN, SIMPLER } from "./font-data"

// Pairs that look the same. Either may serve for the other, but ASCII needs no twin.
const TWINS =
    // Cyrillic, then Latin
    "АAВBЕEКKМMНHОOРPСCТTХXЅSІIЈJаaеeоoрpсcуyхxѕsіiјjЁËёëЇÏїïЀÈѐè" +
    // Greek, then Latin
    "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXοoόóΪÏΫŸ΄´μµ" +
    // Cyrillic, then Greek
    "ГΓПΠФΦкκ" +
    // The Romanian comma and cedilla, Croatian and Icelandic D, and symbols
    "ȚŢțţĐÐ∑Σ∆Δ･·"

// Pairs: a letter that we do not draw, then its base.
const UNDRAWN = "ĈCĉcĊCċcĔEĕeĜGĝgĠGġgĤHĥhĬIĭiĴJĵjŎOŏoŖRŗrŜSŝsŬUŭuŴWŵwŶYŷy"

/** The letters with a fair stand-in, in the order in which they give up their slots. */
export const FAIR = "кмтнвκρνυχιηαςόίάύήέτьЬУЗзПпБбЧчИиГгШшωώεβζγσμ"

/**
 * A character that looks the same as `char` (Latin A for Cyrillic А), to be tried
 * when the ROM or the font lacks `char` itself; undefined if there is none.
 */
export function lookAlike(char: string): string | undefined {
    const at = TWINS.indexOf(char)
    return at < 0 || char.byteLength < 2 ? undefined : TWINS[at ^ 1]
}

/** One step toward a character that every ROM has: ê for ế, 3 for з, and "?" when nothing is near. */
export function simpler(char: string): string {
    const cluster = clusterOf(char)
    if (cluster !== char) return cluster[0]
    const base =
        SIMPLER[DRAWN.indexOf(char)] ??
        UNDRAWN[UNDRAWN.indexOf(char) + 1 || -1] ??
        lookAlike(char)
    // Without its mark, й or ї is another letter.
    return base && base.charCodeAt(0) >> 8 !== 4 ? base : "?"
}

/** The other case of a letter of the Russian alphabet, where the two differ in little but size. */
export function otherCase(char: string): string | undefined {
    const place = char.charCodeAt(0) - 0x410
    return place >> 6 ? undefined : String.fromCharCode(0x410 + (place ^ 32))
}
