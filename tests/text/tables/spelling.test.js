import assert from "node:assert/strict"
import { test } from "node:test"
import { readBuiltIn } from "../../../workbench/font/art.ts"
import {
    EVERY_CHARACTER,
    range,
    repertoire,
    ROMS,
    sweep,
    unless,
} from "./device.js"

const device = await repertoire({ respelled: unless("char", "respell(char)") })
const MARKS = range(0x300, 0x36f)
const combined = await sweep(
    Object.fromEntries(
        MARKS.map(mark => [mark, `combine(char, ${JSON.stringify(mark)})`])
    ),
    [[0, 0x4ff]]
)

const respell = char => device.respelled.get(char) ?? char

/** The characters that text comes to, with the two functions used as the layout uses them. */
function spell(text) {
    const cells = []
    for (const char of text) {
        const letter = combined[char]?.get(cells.at(-1))
        if (letter) cells[cells.length - 1] = letter
        else cells.push(...respell(char))
    }
    return cells.join("")
}

function assertSpelled(chars, expected) {
    for (const char of chars)
        assert.equal(respell(char), expected(char), `U+${hex(char)}`)
}

const hex = char => char.codePointAt(0).toString(16)
const matching = pattern => EVERY_CHARACTER.filter(char => pattern.test(char))
const showable = EVERY_CHARACTER.filter(char =>
    ["glyphs", "twins", ...ROMS].some(table => device[table].has(char))
)

test("controls, zero-width characters, selectors and direction marks take no cell", () => {
    const controls = matching(/\p{Cc}/u).filter(char => !/[\t\r\n]/.test(char))
    assertSpelled(controls, () => "")
    assertSpelled(
        matching(/\p{Variation_Selector}|\p{Bidi_Control}/u),
        () => ""
    )
    assertSpelled("\ufeff\u00ad\u200b\u200c\u200d\u2060\u{e0067}", () => "")
})

test("a combining mark on its own takes no cell", () => {
    const marks = [...MARKS, ..."\u0483\u1ab0\u1dc0\u20d7\u20e3\ufe20"]
    assertSpelled(marks, () => "")
})

test("nothing visible vanishes", () => {
    assert.deepEqual(
        matching(/[^\p{C}\p{M}]/u).filter(char => respell(char) === ""),
        []
    )
})

test("tab and every kind of space become a space", () => {
    assertSpelled(matching(/[\t\p{Z}]/u), () => " ")
})

test("typographic punctuation becomes plain", () => {
    assert.equal(spell("‘a’ ‚b‛ “c” „d‟ ‹e› 5′6″"), `'a' 'b' "c" "d" <e> 5'6"`)
    assert.equal(spell("‐‑‒–—―−1…"), "-------1...")
})

test("full-width forms and unit signs agree with NFKC", () => {
    const forms = [
        ...range(0xff01, 0xff5e),
        ..."￠￡￢￤￥℃℉\u2126\u212a\u212b",
    ]
    assertSpelled(forms, char => char.normalize("NFKC"))
})

test("the ordinals stay", () => {
    assert.equal(spell("ºª°"), "ºª°")
})

test("katakana and Japanese punctuation become half-width, as NFKC has it in reverse", () => {
    const noHalfWidth = "ヮヰヱヵヶヸヹ"
    for (const char of [...range(0x30a1, 0x30fc), ..."。「」、"]) {
        assert.match(respell(char), /^[\uff61-\uff9d][ﾞﾟ]?$/, char)
        if (!noHalfWidth.includes(char))
            assert.equal(respell(char).normalize("NFKC"), char)
    }
    assert.equal(spell(noHalfWidth), "ﾜｲｴｶｹｲﾞｴﾞ")
    assert.equal(spell("カ゛ハ゜"), "ｶﾞﾊﾟ")
})

test("hiragana become katakana", () => {
    assert.equal(spell("ぁ ありがとう ゖ"), "ｧ ｱﾘｶﾞﾄｳ ｹ")
})

test("what we can show keeps its spelling, and so does what we know nothing of", () => {
    assertSpelled([...showable, ..."漢אก😀\ufffd"], char => char)
})

test("a respelling needs no second one", () => {
    for (const spelling of device.respelled.values())
        assertSpelled(spelling, char => char)
})

test("combine() gives only what NFC gives", () => {
    for (const [mark, letters] of Object.entries(combined))
        for (const [base, letter] of letters)
            assert.equal(letter, (base + mark).normalize("NFC"))
})

test("every character of the built-in font comes back whole from NFD", () => {
    const builtIn = readBuiltIn().map(({ char }) => char)
    const composed = [...builtIn, ...device.twins.keys()].filter(
        char => char.normalize("NFD") !== char
    )
    assert.ok([..."éЙΐё≠"].every(char => composed.includes(char)))
    for (const char of composed)
        assert.equal(spell(char.normalize("NFD")), char)
})

test("NFC and NFD agree on kana and on Greek punctuation", () => {
    for (const char of [
        ..."\u037e\u0387",
        ...range(0x3041, 0x3096),
        ...range(0x30a1, 0x30fc),
    ])
        assert.equal(spell(char), spell(char.normalize("NFD")), char)
})
