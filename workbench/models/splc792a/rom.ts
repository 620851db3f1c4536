import {
    HD44780_ROMS,
    JAPANESE_RUNS,
    textTable,
    type Rom,
} from "../characters/roms.ts"

/** The characters that neither HD44780 ROM has: dot rows from the top. */
const DRAWN: Record<string, string> = {
    "┌": "..... ..... ..... ..### ..#.. ..#.. ..#.. ..#..",
    "┐": "..... ..... ..... ###.. ..#.. ..#.. ..#.. ..#..",
    "└": "..#.. ..#.. ..#.. ..### ..... ..... ..... .....",
    "┘": "..#.. ..#.. ..#.. ###.. ..... ..... ..... .....",
    "™": "###.. .#... .#... ..... ##.## #.#.# #...# .....",
    "†": "..#.. ..#.. ##### ..#.. ..#.. ..#.. ..#.. .....",
    Δ: "..#.. ..#.. .#.#. .#.#. #...# #...# ##### .....",
    Λ: "..#.. ..#.. .#.#. .#.#. #...# #...# #...# .....",
    Ξ: "##### ..... ..... .###. ..... ..... ##### .....",
    Π: "##### .#.#. .#.#. .#.#. .#.#. .#.#. .#.#. .....",
    Υ: "#...# #...# .#.#. ..#.. ..#.. ..#.. ..#.. .....",
    Ψ: "#.#.# #.#.# #.#.# .###. ..#.. ..#.. ..#.. .....",
    Ø: ".##.# #..#. #..## #.#.# ##..# .#..# #.##. .....",
    "˙": "..#.. ..... ..... ..... ..... ..... ..... .....",
    "¨": ".#.#. ..... ..... ..... ..... ..... ..... .....",
    "´": "...#. ..#.. .#... ..... ..... ..... ..... .....",
    "≠": "...#. ...#. ##### ..#.. ##### .#... .#... .....",
    "¯": "##### ..... ..... ..... ..... ..... ..... .....",
}

const text = textTable([
    ...JAPANESE_RUNS,
    [0x08, "←┌┐└┘·®©"],
    [0x10, "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"],
    [0x80, "ÇüéâäàåçêëèïîìÄÅ"],
    [0x90, "ÉæÆôöòûùÿÖÜñÑªº¿"],
    [0xe0, "áíóú¢£¥₧ƒ¡ÃãÕõØø"],
    [0xf0, "˙¨°`´½¼×÷≤≥«»≠√¯"],
])

function dotsOf(character: string, code: number): number[] {
    const { A00, A02 } = HD44780_ROMS
    if (code < 0xe0 && A00.text[code] === character) return A00.dots[code]
    if (character in DRAWN)
        return DRAWN[character]
            .split(" ")
            .map(row =>
                parseInt(row.replaceAll(".", "0").replaceAll("#", "1"), 2)
            )
    if (!A02.text.includes(character))
        return A00.dots[A00.text.indexOf(character)]
    // A02 stands one dot lower than A00, so lift what has room.
    const dots = A02.dots[A02.text.indexOf(character)]
    return dots[0] === 0 ? [...dots.slice(1), 0] : dots
}

/** The SPLC792A-002's ROM is unpublished; this is its near twin's, the ST7032-0D's. */
export const SPLC792A_ROM: Rom = {
    text,
    dots: text.map(dotsOf),
    firstCode: 0x08,
    inferred: true,
}
