// The ROM tables against the bitmaps of @wokwi/elements, which we did not write.
import assert from "node:assert/strict"
import { test } from "node:test"
import { distance, picture, romBitmap } from "./bitmaps.js"
import { range, repertoire, ROMS } from "./device.js"

const device = await repertoire()
const bitmap = (rom, char) => romBitmap(rom, device[rom].get(char))
const SHARED_ASCII = range(0x20, 0x7d).filter(char => char !== "\\")
const KANA = range(0xff61, 0xff9f)

/** Characters that we do not draw, or draw in another style, as each ROM has them. */
const PINNED = {
    A00: {
        "°": "###.. #.#.. ###..",
        "·": ".##.. .##..",
        "£": ".#... .#... ###.. .#... ###.. .#... .####",
        "¥": "#...# .#.#. ##### ..#.. ##### ..#.. ..#..",
        ß: ".###. #...# ####. #...# ####. #....",
        β: ".###. #...# ####. #...# ####. #....",
        Ω: ".###. #...# #...# .#.#. ##.##",
        θ: ".###. #...# ##### #...# #...# .###.",
        "∞": ".#.## #.#.# ##.#.",
        千: "....# ####. ..#.. ##### ..#.. ..#..",
        万: "##### .#... .#### .#..# #...#",
        円: "##### #.#.# ##### #...# #...#",
    },
    A02: {
        "§": "..##. .#..# ..#.. .#.#. ..#.. #..#. .##..",
        "©": "##### #...# #.#.# #.### #.#.# #...# #####",
        "®": "##### #...# #.#.# #...# #..## #.#.# #####",
        "¶": ".#### #..## #..## .#### ...## ...## ...##",
        "¹": ".#... ##... .#... .#... ###..",
        º: ".###. #...# #...# #...# .###. ..... #####",
        "¼": "#...# #..#. #.#.. .#.#. #.##. .#.#. .#### ...#.",
        "½": "#...# #..#. #.#.. .#.#. #.#.# ....# ...#. ..###",
        Þ: "##... .#... .###. .#..# .#..# .###. .#... ###..",
        ß: "..##. .#..# .#..# .###. .#..# .#..# #.##.",
        ð: "#.#.. .#... #.#.. ...#. .#### #...# .###.",
        ø: "...#. ..#.. .###. #.#.# .###. ..#.. .#...",
        þ: ".##.. ..#.. ..##. ..#.# ..##. ..#.. .###.",
        ƒ: "...#. ..#.# ..#.. ##### ..#.. #.#.. .#...",
        Φ: ".###. ..#.. .###. #.#.# .###. ..#.. .###.",
        Ω: ".###. #...# #...# #...# .#.#. ##.##",
        α: ".#..# #.#.# #..#. #..#. .##.#",
        Д: ".#### ..#.# ..#.# .#..# #...# ##### #...# #...#",
        Й: ".#.#. ..#.. #...# #...# #..## #.#.# ##..# #...#",
        Л: ".#### ..#.# ..#.# ..#.# ..#.# #.#.# .#..#",
        У: "#...# #...# #...# .#.#. ..#.. .#... #....",
        "‖": "##.## ##.## ##.## ##.## ##.## ##.## ##.##",
        "₧": "###.. #..#. ###.. #.... #..#. #.### #..#. ...##",
        "∩": ".###. #...# #...# #...# #...# #...# #...#",
        "⏫": "..#.. .###. ##### ..... ..#.. .###. #####",
        "⏬": "##### .###. ..#.. ..... ##### .###. ..#..",
        "♪": "..#.. ..##. ..#.# ..#.# ..#.. ###.. ###..",
        "♬": "..##. ..#.# ..### ..#.# ..#.# ###.# ##.## ...##",
        "🔔": "..#.. .###. .###. .###. ##### ..#..",
    },
}

/** How a picture begins under each accent above the letter. */
const ACCENTS = {
    "\u0300": /^\.#\.\.\. \.\.#\.\. /,
    "\u0301": /^\.\.\.#\. \.\.#\.\. /,
    "\u0302": /^\.\.#\.\. \.#\.#\. (\.{5}|#\.{3}#) /,
    "\u0303": /^(\.##\.# #\.\.#\.|\.###\. \.{5}) /,
    "\u0308": /^\.#\.#\. \.{5} /,
    "\u030a": /^\.\.#\.\. \.#\.#\. \.(\.#\.|###)\. /,
}
const isAccented = char => {
    const [base, mark] = char.normalize("NFD")
    return base < "\x7f" && mark in ACCENTS
}

for (const rom of ["A00", "A02"]) {
    const beyondAscii = [...device[rom].keys()].filter(
        char => !SHARED_ASCII.includes(char) && !KANA.includes(char)
    )

    test(`${rom}: an accented letter has its accent, above the foot of its base`, () => {
        const foot = char => bitmap(rom, char).filter(Boolean).slice(-2)
        for (const char of beyondAscii.filter(isAccented)) {
            const [base, mark] = char.normalize("NFD")
            assert.match(picture(bitmap(rom, char)), ACCENTS[mark], char)
            // A squeezed N gains a dot.
            assert.ok(distance(foot(char), foot(base)) <= 1, char)
        }
    })

    test(`${rom}: pinned pictures`, () => {
        for (const [char, expected] of Object.entries(PINNED[rom]))
            assert.equal(picture(bitmap(rom, char)), expected, char)
    })

    test(`${rom}: every other character is the one nearest to our own drawing`, () => {
        const { glyphs, twins } = device
        for (const char of beyondAscii) {
            if (isAccented(char) || char in PINNED[rom]) continue
            const ours = glyphs.get(char) ?? glyphs.get(twins.get(char))
            const from = other => distance(ours, bitmap(rom, other))
            const nearer = beyondAscii.filter(other => from(other) < from(char))
            assert.deepEqual(nearer, [], char)
        }
    })
}

test("the shared ASCII has its own codes on every ROM", () => {
    for (const rom of ROMS)
        for (const char of SHARED_ASCII) {
            const lacks = rom === "cyrillic" && char > "z"
            assert.equal(
                device[rom].get(char),
                lacks ? undefined : char.charCodeAt(0)
            )
        }
    assert.deepEqual([...device.ascii.keys()], SHARED_ASCII)
})

test("only A02 has the backslash and the tilde", () => {
    for (const char of "\\~")
        assert.deepEqual(
            ROMS.filter(rom => device[rom].has(char)),
            ["A02"]
        )
})

test("half-width katakana run from 0xA1 on A00 and SPLC792A", () => {
    KANA.forEach((char, at) =>
        assert.deepEqual(
            ROMS.map(rom => device[rom].get(char)),
            [0xa1 + at, undefined, undefined, 0xa1 + at, undefined]
        )
    )
    assert.equal(picture(bitmap("A00", "｡")), "###.. #.#.. ###..")
    assert.equal(
        picture(bitmap("A00", "ｴ")),
        "##### ..#.. ..#.. ..#.. ..#.. #####"
    )
})

test("no code is a CGRAM slot, and no control character has one", () => {
    for (const rom of ROMS)
        for (const [char, code] of device[rom]) {
            // The HD44780 repeats CGRAM at 8 to 15.
            const lowest = rom === "SPLC792A" ? 0x08 : 0x10
            assert.ok(code >= lowest && code <= 0xff, `${char} on ${rom}`)
            assert.doesNotMatch(char, /\p{C}/u)
        }
})

test("the Cyrillic ROM has Russian where the public drivers for Winstar and MELT modules put it", () => {
    const codes = range(0x410, 0x44f).map(
        char =>
            device.cyrillic.get(char) ??
            device.cyrillic.get(device.twins.get(char))
    )
    assert.equal(
        Buffer.from(codes).toString("hex"),
        "41a042a1e045a3a4a5a64ba74d484fa8504354a9aa58e1abace2adae62afb0b1" +
            "61b2b3b4e365b6b7b8b9babbbcbd6fbe7063bf79e478e5c0c1e6c2c3c4c5c6c7"
    )
})

test("SPLC792A, which has no bitmaps to check: the ends of each inferred run", () => {
    const codes = text => [...text].map(char => device.SPLC792A.get(char))
    assert.deepEqual(codes("ÇÅÉ¿"), [0x80, 0x8f, 0x90, 0x9f])
    assert.deepEqual(
        codes("←©™αáø°¯→"),
        [0x08, 0x0f, 0x10, 0x1f, 0xe0, 0xef, 0xf2, 0xff, 0x7e]
    )
    assert.equal(device.SPLC792A.has("█"), false)
})
