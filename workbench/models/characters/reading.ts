import { readArt } from "../../font/art.ts"

const DRAWN_CELL = /[\ue000-\ue007]/
const WORD = /[\p{L}\p{M}]+/gu

/** For each alphabet, pairs: a letter of another that looks the same, then its own. */
const ALPHABETS = [
    { script: /\p{Script=Latin}/u, twins: "βßμµ" },
    {
        script: /\p{Script=Cyrillic}/u,
        twins: "AАBВEЕKКMМHНOОPРCСTТXХSЅIІJЈaаeеoоpрcсyуxхsѕiіjјËЁëёÏЇïїÈЀèѐΓГΠПΦФκк",
    },
    {
        script: /\p{Script=Greek}/u,
        twins: "AΑBΒEΕZΖHΗIΙKΚMΜNΝOΟPΡTΤYΥXΧoοóόÏΪŸΫµμГΓПΠФΦкκ",
    },
]
type Alphabet = (typeof ALPHABETS)[number]

let charactersByDots: Map<string, string> | undefined

/**
 * Rows of glass as a person reads them. A glyph of the font is known by its
 * dots, and a letter that two alphabets share by the letters around it.
 */
export function readText(lines: string[], dots: number[][][]): string[] {
    const named = lines.map((line, row) =>
        Array.from(line, (cell, column) =>
            DRAWN_CELL.test(cell) ? recognise(dots[row][column], cell) : cell
        ).join("")
    )
    const words = named.join("\n").match(WORD) ?? []
    const [prevailing] = words
        .filter(word => word.length > 1)
        .map(alphabetsOf)
        .filter(found => found.length && found[0] !== ALPHABETS[0])
        .map(found => found[0])
    return named.map(line =>
        line.replace(WORD, (word, at: number) => {
            const possible = alphabetsOf(word)
            const isUnit = /[\d°]/.test(line[at - 1] ?? "")
            const alphabet =
                !isUnit && possible.includes(prevailing)
                    ? prevailing
                    : possible[0]
            // Alone, β is no ß.
            if (alphabet === ALPHABETS[0] && /^β/.test(word)) return word
            return alphabet ? spellIn(alphabet, word) : word
        })
    )
}

function spellIn({ twins }: Alphabet, word: string): string {
    return word.replace(/./gu, letter => {
        const at = twins.indexOf(letter)
        return at % 2 === 0 ? twins[at + 1] : letter
    })
}

/** The alphabets that have all of a word's letters, Latin first. */
function alphabetsOf(word: string): Alphabet[] {
    return ALPHABETS.filter(alphabet =>
        [...spellIn(alphabet, word)].every(
            letter => letter === "µ" || alphabet.script.test(letter)
        )
    )
}

function recognise(dotRows: number[], unknown: string): string {
    charactersByDots ??= new Map(
        readArt()
            .reverse()
            .map(({ char, rows }) => [rows.join(), char])
    )
    if (dotRows.slice(8).some(Boolean)) return unknown
    return charactersByDots.get(dotRows.slice(0, 8).join()) ?? unknown
}
