import assert from "node:assert/strict"
import { test } from "node:test"
import { parallel } from "../support/rigs.js"
import {
    artOf,
    linesOf,
    mark,
    record,
    run,
    sent,
    valueOf,
} from "../support/run.js"

const NAMES = [..."①②③④⑤⑥⑦⑧⑨⑩"]
/** A glyph that can be told by any of its rows. */
const rowsOf = char => Array(8).fill(NAMES.indexOf(char) + 1)
const SET_UP =
    `await lcd.init()\n` +
    NAMES.map(
        char => `await lcd.defineGlyph("${char}", [${rowsOf(char)}])\n`
    ).join("")

const runWithGlyphs = (body, options) =>
    run(parallel(), SET_UP + mark("defined") + body, options)

/** A row as text, with each glyph read back from its dots. */
function read({ glass: { lcd } }, row = 0) {
    return [...lcd.lines[row]]
        .map((char, column) =>
            lcd.codes[row][column] < 8
                ? NAMES[lcd.dots[row][column][0] - 1]
                : char
        )
        .join("")
        .trimEnd()
}

const uploads = moment =>
    sent(moment, "instruction").filter(code => code >> 6 === 1).length

test("nine different glyphs, one after another: each is right", async () => {
    const outcome = await runWithGlyphs(
        NAMES.map(char => `await lcd.show("${char}"); ${mark(char)}`).join("\n")
    )
    assert.deepEqual(
        NAMES.map(char => read(outcome.at(char))),
        NAMES
    )
})

test("nine different letters from the font, one after another: the ninth is right", async () => {
    const alone = await run(parallel(), `await lcd.init(); await lcd.show("ж")`)
    const ninth = await run(
        parallel(),
        `await lcd.init(); for (const char of "ąćęłńśźżж") await lcd.show(char)`
    )
    assert.deepEqual(artOf(ninth, 0), artOf(alone, 0))
    assert.ok(artOf(alone, 0).includes("#.#.#"))
})

test("a glyph is uploaded once, and again only when it changes", async () => {
    const outcome = await runWithGlyphs(`
        await lcd.show("①②①"); ${mark("first")}
        await lcd.show("plain"); await lcd.show("③"); ${mark("between")}
        await lcd.show("②③①"); ${mark("back")}
        await lcd.defineGlyph("①", [${rowsOf("①")}]); ${mark("same art")}
        await lcd.defineGlyph("①", [${rowsOf("⑩")}]); ${mark("new art")}`)
    assert.deepEqual(
        ["defined", "first", "between", "back", "same art", "new art"].map(
            label => uploads(outcome.at(label))
        ),
        [0, 2, 1, 0, 0, 1]
    )
    assert.equal(read(outcome.at("new art")), "②③⑩")
})

test("a character that stays visible keeps its slot, even from the end of the text", async () => {
    const outcome = await runWithGlyphs(`
        await lcd.show("\\n⑨"); ${mark("before")}
        await lcd.show("①②③④⑤⑥⑦⑧\\n⑨"); ${record("fallbacks", "lcd.fallbacks()")}`)
    assert.deepEqual([read(outcome), read(outcome, 1)], ["①②③④⑤⑥⑦?", "⑨"])
    assert.equal(
        outcome.glass.lcd.codes[1][0],
        outcome.at("before").glass.lcd.codes[1][0]
    )
    assert.deepEqual(valueOf(outcome, "fallbacks"), ["⑧"])
})

test("a new glyph never flashes in the place of an old one while a slot is free", async () => {
    const seen = new Set()
    await runWithGlyphs(
        `for (let i = 0; i < 10; i++) await lcd.show("${NAMES.join("")}"[i] + "\\n①")
        await lcd.show("②③④"); ${mark("watch")} await lcd.show("   ⑤⑥⑦⑧⑨")`,
        {
            onLog(text, { circuit }) {
                if (text === "watch")
                    circuit.onTransfer(() =>
                        seen.add(read({ glass: circuit.glasses() }).slice(0, 3))
                    )
            },
        }
    )
    assert.deepEqual([...seen], ["②③④", " ③④", "  ④", "", "   "])
})

test("past eight, letters fall back to plain ones, the same way whatever came before", async () => {
    const TEXT = "ąćęłńśźżčřž€ж↕"
    const outcome = await run(
        parallel(),
        `await lcd.init()
        for (const earlier of ["", "ž€ж", "${TEXT}"]) {
            await lcd.show(earlier); await lcd.show("plain")
            await lcd.show("${TEXT}"); console.log("after " + earlier + ".")
            console.log("fell back: " + lcd.fallbacks().join(""))
        }
        await lcd.show("plain"); ${record("none", "lcd.fallbacks()")}`
    )
    const moments = ["", "ž€ж", TEXT].map(earlier =>
        outcome.at(`after ${earlier}.`)
    )
    for (const moment of moments) {
        assert.match(
            linesOf(moment)[0],
            /^[\ue000-\ue007]{7}zcrzE[\ue000-\ue007]\?$/u
        )
        assert.deepEqual(moment.glass.lcd.dots, moments[0].glass.lcd.dots)
    }
    const reports = outcome.log.filter(({ text }) =>
        text.startsWith("fell back")
    )
    assert.deepEqual(
        reports.map(({ text }) => text),
        Array(3).fill("fell back: żčřž€↕")
    )
    assert.deepEqual(valueOf(outcome, "none"), [])
})

test("a field and print take no slot from the rest of the glass, but reuse their own", async () => {
    const outcome = await runWithGlyphs(`
        await lcd.show("①②③④⑤⑥⑦⑧")
        await lcd.showAt(0, 1, "⑨"); ${mark("full")}
        await lcd.showAt(1, 0, "⑨"); ${mark("field")}
        await lcd.setCursor(2, 0); await lcd.print("⑩")`)
    assert.deepEqual(
        [read(outcome.at("full")), read(outcome.at("full"), 1)],
        ["①②③④⑤⑥⑦⑧", "?"]
    )
    assert.equal(read(outcome.at("field")), "①⑨③④⑤⑥⑦⑧")
    assert.equal(read(outcome), "①⑨⑩④⑤⑥⑦⑧")
})

test("a glyph can replace an ASCII letter or a character of the ROM", async () => {
    const outcome = await runWithGlyphs(`
        await lcd.show("5°"); await lcd.defineGlyph("°", [${rowsOf("①")}]); await lcd.show("5°"); ${mark("degree")}
        await lcd.defineGlyph("g", [${rowsOf("②")}]); await lcd.defineGlyph("e\\u0301", [${rowsOf("③")}])
        await lcd.show("egg é")`)
    assert.equal(read(outcome.at("degree")), "5①")
    assert.equal(read(outcome), "e②② ③")
})

test("a glyph for a character that would be respelled leaves the plain one alone", async () => {
    const outcome = await runWithGlyphs(`
        await lcd.defineGlyph("ō", [${rowsOf("①")}]); await lcd.defineGlyph("…", [${rowsOf("②")}])
        await lcd.defineGlyph("\\u0001", [${rowsOf("③")}])
        await lcd.show("Tōkyo…\\u0001\\u0002.")`)
    assert.equal(read(outcome), "T①kyo②③.")
})
