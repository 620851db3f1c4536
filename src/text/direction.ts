import { pause } from "../platform/wait"

const BRACKETS = "()[]{}<>«»"

/**
 * The cells of a line that is read from the right. A number keeps its order, with its
 * sign and its unit. Among Hebrew, so does a Latin word.
 */
export async function reverse(line: string): Promise<string> {
    const hebrew = Buffer.from(line).indexOf(0xd7) >= 0
    // With room to look back and ahead.
    const text = ` ${line} `
    let reversed = ""
    for (let at = 1; at <= line.length;) {
        let cells = text[at]
        const signed =
            "+-−±.$€£".indexOf(cells) >= 0 && " :=(".indexOf(text[at - 1]) >= 0
        const first = signed ? text[at + 1] : cells
        const letter = text.charCodeAt(at) | 0x20
        if (
            "0123456789°".indexOf(first) >= 0 ||
            (hebrew && letter > 0x60 && letter < 0x7b)
        ) {
            // Up to a space or a Hebrew letter, less the punctuation of the sentence.
            let end = at
            while (text[end] !== " " && text.charCodeAt(end) >> 7 !== 11) end++
            while (".,:;!?()[]-".indexOf(text[end - 1]) >= 0) end--
            cells = text.slice(at, end)
        } else cells = BRACKETS[BRACKETS.indexOf(cells) ^ 1] ?? cells
        reversed = cells + reversed
        at += cells.length
        await pause()
    }
    return reversed
}
