import { DRAWN, SIMPLER } from "./font-data"

// Pairs that look the same. Either may stand in for the other, but ASCII needs no stand-in.
const TWINS =
    // Cyrillic, then Latin
    "АAВBЕEКKМMНHОOРPСCТTХXЅSІIЈJаaеeоoрpсcуyхxѕsіiјjЁËёëЇÏїïЀÈѐè" +
    // Greek, then Latin
    "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXοoόóΪÏΫŸ΄´" +
    // Cyrillic, then Greek
    "ГΓПΠФΦкκ" +
    // The Romanian comma and cedilla, Croatian and Icelandic D, and symbols
    "ȚŢțţĐÐ∑Σ∆Δ･·"

/**
 * A character that looks the same as `char` (Latin A for Cyrillic А), to be tried
 * when the ROM or the font lacks `char` itself; undefined if there is none.
 */
export function lookAlike(char: string): string | undefined {
    if (char.charCodeAt(0) < 0x80) return undefined
    const at = TWINS.indexOf(char)
    return at < 0 ? undefined : TWINS[at ^ 1]
}

/**
 * The nearest character that every ROM has, for when no glyph slot is left:
 * e for é, z for ж, E for €, and "?" when nothing is near.
 */
export function plainLetter(char: string): string {
    const code = char.charCodeAt(0)
    if (code >= 0x20 && code < 0x7e && code !== 0x5c) return char
    const at = DRAWN.indexOf(char)
    const simpler = at < 0 ? lookAlike(char) : SIMPLER[at]
    return simpler ? plainLetter(simpler) : "?"
}
