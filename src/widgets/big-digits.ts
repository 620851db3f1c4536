import { checkInteger, refuse } from "../platform/check"

const CHARACTERS = "0123456789- .:"
// Three cells for each character up to the space. "▔" is a bar at the top of its
// cell, "▂" one at the bottom, and "≣" both.
const UPPER = "█▔█▔█ ≣≣█≣≣██▂██≣≣█≣≣▔▔██≣██≣█▂▂▂   "
const LOWER = "█▂█▂█▂█▂▂▂▂█  █▂▂██▂█  ██▂█▂▂█      "

/**
 * Digits two rows high, as two lines of text. A digit, minus or space is three
 * cells wide, a point or colon one; a blank cell lies between two digits. They take
 * three glyph slots, and one more if the ROM has no "█".
 */
export function bigDigits(text: string): string {
    checkInteger("the length of the text", text?.length, 0, 20)
    let upper = ""
    let lower = ""
    let gap = ""
    for (const char of text) {
        const at = 3 * CHARACTERS.indexOf(char)
        if (at < 0) refuse("a character", char, `one of "${CHARACTERS}"`)
        if (char === "." || char === ":") {
            upper += char === ":" ? "." : " "
            lower += "."
            gap = ""
        } else {
            upper += gap + UPPER.slice(at, at + 3)
            lower += gap + LOWER.slice(at, at + 3)
            gap = " "
        }
    }
    return upper + "\n" + lower
}
