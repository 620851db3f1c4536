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
    Hebrew: range(0x5d0, 0x5ea),
    Vietnamese: [...range(0x1ea0, 0x1ef9), ...bothCases("ăâđêôơưĩũ")],
    pinyin: bothCases("āáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜ"),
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
    const ascii = [...device.ascii]
        .filter(([char]) => !glyphs.has(char))
        .map(([char, code]) => [char, romBitmap("A00", code)])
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
        cyrillic: range(0x410, 0x44f).join("") + "Ёё",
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

test("a Latin letter's stand-in is its base", () => {
    for (const char of [...glyphs.keys(), ...twins.keys(), ..."ĈĥŴ"]) {
        const [base] = char.normalize("NFD")
        if (/[a-z]/i.test(base)) assert.equal(plainLetter(char), base)
    }
})

test("stand-ins go by shape", () => {
    const plain = [..."вкмнтзчбьпρνυ€°łΐ\\~лйїы漢"].map(plainLetter).join("")
    assert.equal(plain, "BKMHT346bnpvuEoli/-?????")
})

for (const [name, letters] of Object.entries({
    Russian: "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
    Ukrainian: "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя",
    Serbian: "абвгдђежзијклљмнњопрстћуфхцчџш",
    Greek: "αβγδεζηθικλμνξοπρστυφχψω",
    Hebrew: range(0x5d0, 0x5ea).join(""),
}))
    test(`no ${name} letter's stand-in looks like another letter, or like another's stand-in`, () => {
        const readings = new Map()
        for (const char of bothCases(letters)) {
            const shown = glyphs.has(char) ? plainLetter(char) : twins.get(char)
            if (shown === "?" || !device.ascii.has(shown)) continue
            const letter = char.toLowerCase()
            assert.equal(readings.get(shown) ?? letter, letter, shown)
            readings.set(shown, letter)
        }
    })
