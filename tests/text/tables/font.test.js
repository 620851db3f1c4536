import assert from "node:assert/strict"
import { test } from "node:test"
import { readArt } from "../../../workbench/font/art.ts"
import { picture, romBitmap } from "./bitmaps.js"
import { range, repertoire, ROMS, unless } from "./device.js"

const device = await repertoire({
    respelled: unless("char", "respell(char)"),
    plain: unless(`"?"`, "plainLetter(char)"),
})
const { glyphs, twins } = device
const plainLetter = char => device.plain.get(char) ?? "?"

/** How the layout finds a way to show a character. */
function source(rom, typed) {
    const char = device.respelled.get(typed) ?? typed
    const candidates = [char, twins.get(char)]
    if (candidates.some(one => device[rom].has(one))) return "ROM"
    if (candidates.some(one => glyphs.has(one))) return "font"
}

const bothCases = letters => letters + letters.toUpperCase()
const COVERAGE = {
    ASCII: range(0x20, 0x7e),
    "Latin-1": range(0xa1, 0xff).filter(char => char !== "\u00ad"),
    Polish: bothCases("ąćęłńóśźż"),
    Czech: bothCases("áčďéěíňóřšťúůýž"),
    Slovak: bothCases("áäčďéíĺľňóôŕšťúýž"),
    Hungarian: bothCases("áéíóöőúüű"),
    Romanian: bothCases("ăâîșțşţ"),
    "Slovene and Croatian": bothCases("čćđšž"),
    Lithuanian: bothCases("ąčęėįšųūž"),
    Latvian: bothCases("āčēģīķļņšūž"),
    Estonian: bothCases("äõöüšž"),
    Turkish: bothCases("çğıöşü") + "İ",
    French: bothCases("àâæçéèêëîïôœùûüÿ"),
    Greek: bothCases("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ") + "ΐΰ",
    Cyrillic: [...range(0x400, 0x45f), "Ґ", "ґ"],
    signs: "€←↑→↓≤≥≠≈∞√•♥✓▲▼◀▶‰™№█∑∆",
}

for (const [name, chars] of Object.entries(COVERAGE))
    test(`${name} can be shown on every ROM`, () => {
        for (const rom of ROMS)
            assert.deepEqual(
                [...chars].filter(char => !source(rom, char)),
                []
            )
    })

test("the device unpacks exactly the art", () => {
    const art = new Map(readArt().map(({ char, rows }) => [char, rows]))
    assert.deepEqual(glyphs, art)
})

test("bit 4 is the leftmost dot, and the top row comes first", () => {
    assert.deepEqual(glyphs.get("\\"), [0, 16, 8, 4, 2, 1, 0, 0])
})

test("no two characters look alike unless they are twins", () => {
    const ascii = [...device.ascii].map(([char, code]) => [
        char,
        romBitmap("A00", code),
    ])
    const seen = new Map()
    for (const [char, rows] of [...ascii, ...glyphs]) {
        const first = seen.get(rows.join()) ?? char
        seen.set(rows.join(), first)
        assert.ok(
            first === char || twins.get(char) === first,
            `${char} is drawn like ${first}`
        )
    }
})

test("twins that are both drawn are drawn alike", () => {
    for (const [char, twin] of twins)
        if (glyphs.has(char) && glyphs.has(twin))
            assert.equal(picture(glyphs.get(char)), picture(glyphs.get(twin)))
})

test("twins have the same case and the same accents", () => {
    const traits = char => [
        /\p{Lu}/u.test(char),
        /\p{Ll}/u.test(char),
        char.normalize("NFD").slice(1).replace("\u0326", "\u0327"),
    ]
    for (const [char, twin] of twins)
        if (/\p{L}/u.test(char) && /\p{L}/u.test(twin))
            assert.deepEqual(traits(char), traits(twin), char)
})

test("a twin in ROM costs no slot, whichever of the two the ROM has", () => {
    const free = {
        ascii: "АВЕКМНОРСТХЅІЈаеорсухѕіјΑΒΕΖΗΙΚΜΝΟΡΤΥΧο",
        A00: "∑",
        A02: "ΠГФЁёЇїĐ",
        SPLC792A: "ПГФ∆ё",
    }
    for (const [rom, chars] of Object.entries(free))
        for (const char of chars)
            assert.equal(source(rom, char), "ROM", `${char} on ${rom}`)
})

test("Cyrillic and Greek stand for the Latin letters they look like", () => {
    const latin = text => [...text].map(char => twins.get(char)).join("")
    assert.equal(latin("АВЕКМНОРСТХЅІЈаеорсухѕіј"), "ABEKMHOPCTXSIJaeopcyxsij")
    assert.equal(latin("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο"), "ABEZHIKMNOPTYXo")
    assert.equal(latin("AoЖé"), "")
})

test("a plain letter is one that every ROM has", () => {
    for (const [char, plain] of device.plain)
        assert.ok(device.ascii.has(plain), `${char} gives ${plain}`)
})

test("every letter we draw has a plain one, and a Latin letter's is its base", () => {
    for (const char of [...glyphs.keys(), ...twins.keys()]) {
        if (/\p{L}/u.test(char)) assert.notEqual(plainLetter(char), "?", char)
        const [base] = char.normalize("NFD")
        if (/[a-z]/i.test(base)) assert.equal(plainLetter(char), base)
    }
})

test("plain letters of other characters", () => {
    const plain = [..."жЖ€°łΐЃПА\\~a漢\n"].map(plainLetter).join("")
    assert.equal(plain, "zZEoliGPA/-a??")
})
