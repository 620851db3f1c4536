import { readdirSync, readFileSync } from "node:fs"
import { UserError } from "../common/user-error.ts"

/** One character of the built-in font. */
export interface Drawing {
    char: string
    /** What it becomes on the way to plain ASCII: its base letter, or the art's choice. */
    simpler: string
    /** The combining mark that makes `char` out of `simpler`, if Unicode has one. */
    mark?: string
    /** Eight rows, top first, bit 4 leftmost. */
    rows: number[]
}

const ART_FOLDER = new URL("art/", import.meta.url)

/** The alphabets that are imports, each with its file in art/alphabets/. */
export const ALPHABETS = ["hebrew", "pinyin", "vietnamese"]

function readFile(name: string): Drawing[] {
    return parseArt(readFileSync(new URL(name, ART_FOLDER), "utf8"), name)
}

/** The drawings of the built-in font, in the order of the files. */
export function readBuiltIn(): Drawing[] {
    return readdirSync(ART_FOLDER)
        .filter(name => name.endsWith(".txt"))
        .sort()
        .flatMap(readFile)
}

export function readAlphabet(name: string): Drawing[] {
    return readFile(`alphabets/${name}.txt`)
}

/** Every drawing in art/, the built-in font's first. */
export function readArt(): Drawing[] {
    const drawings = [...readBuiltIn(), ...ALPHABETS.flatMap(readAlphabet)]
    const chars = drawings.map(drawing => drawing.char)
    const repeated = chars.find((char, at) => chars.indexOf(char) !== at)
    if (repeated)
        throw new UserError(`${repeated} is drawn twice: remove one drawing.`)
    return drawings
}

/**
 * Reads blocks of one line of labels above eight lines of `#` and `.`. A label is the
 * character, then `=` and its plain letter unless it is an accented letter. `//` starts
 * a comment line.
 */
export function parseArt(text: string, file: string): Drawing[] {
    const lines = text
        .split(/\r?\n/)
        .map(line => line.trim())
        .filter(line => line !== "" && !line.startsWith("//"))
        .map(line => line.split(/ +/))
    const drawings: Drawing[] = []
    for (let top = 0; top < lines.length; top += 9) {
        const [labels, ...rows] = lines.slice(top, top + 9)
        labels.forEach((label, column) => {
            const dots = rows.map(row => row[column] ?? "")
            if (dots.length < 8 || !dots.every(row => /^[#.]{5}$/.test(row)))
                throw new UserError(
                    `${file}: draw ${label} as eight rows of five "#" or ".".`
                )
            drawings.push({ ...parseLabel(label, file), rows: dots.map(bits) })
        })
    }
    return drawings
}

function parseLabel(label: string, file: string): Omit<Drawing, "rows"> {
    const [char, equals, simpler, ...rest] = label
    const parts = [...char.normalize("NFD")]
    const mark = /\p{L}/u.test(char) && parts.length > 1 && parts.pop()
    if (mark && !equals)
        return { char, simpler: parts.join("").normalize("NFC"), mark }
    if (!mark && equals === "=" && simpler && rest.length === 0)
        return { char, simpler }
    throw new UserError(
        `${file}: write the label ${label} as ${mark ? char : `${char}=x, where x is its plain letter`}.`
    )
}

function bits(row: string): number {
    return parseInt(row.replaceAll("#", "1").replaceAll(".", "0"), 2)
}
