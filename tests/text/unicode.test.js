import assert from "node:assert/strict"
import { test } from "node:test"
import { parallel, splc792a } from "../support/rigs.js"
import {
    artOf,
    linesOf,
    mark,
    record,
    run,
    sent,
    valueOf,
} from "../support/run.js"

const ROMS = {
    A00: parallel(),
    A02: parallel({ rom: "A02" }),
    ascii: parallel({ rom: "ascii" }),
    SPLC792A: splc792a(),
}
const show = (text, label) =>
    `await lcd.show(${JSON.stringify(text)}); ${mark(label)}`
const codesOf = moment => moment.glass.lcd.codes[0]

for (const [rom, degree] of [
    ["A00", 0xdf],
    ["A02", 0xb0],
    ["SPLC792A", 0xf2],
    ["ascii", 0],
])
    test(`30°C is right on ROM ${rom}, the first time and after`, async () => {
        const outcome = await run(
            ROMS[rom],
            `await lcd.init(); ${show("30°C", "first")} ${show("x\n", "other")} ${show("30°C", "again")}`
        )
        for (const label of ["first", "again"]) {
            assert.deepEqual(codesOf(outcome.at(label)).slice(0, 5), [
                0x33,
                0x30,
                degree,
                0x43,
                0x20,
            ])
            const art = artOf(outcome.at(label), 2)
            assert.ok(
                art
                    .slice(0, 4)
                    .some(row => row.includes("#.#") || row.includes("#..#")),
                "a ring at the top"
            )
            assert.deepEqual(art.slice(5), [".....", ".....", "....."])
        }
    })

test("A00 gets the backslash and tilde that it lacks", async () => {
    const outcome = await run(
        ROMS.A00,
        `await lcd.init(); ${show('\\~"¥→', "shown")}`
    )
    assert.deepEqual(codesOf(outcome).slice(0, 5), [0, 1, 0x22, 0x5c, 0x7e])
    assert.deepEqual(artOf(outcome, 0).slice(1, 6), [
        "#....",
        ".#...",
        "..#..",
        "...#.",
        "....#",
    ])
})

test("a look-alike in the ROM costs no slot", async () => {
    const outcome = await run(
        ROMS.A00,
        `await lcd.init(); ${mark("init")} ${show("АВЕКМНОРСТХ ΟΡΤ", "shown")}`
    )
    assert.deepEqual(linesOf(outcome), ["ABEKMHOPCTX OPT", ""])
    assert.ok(
        sent(outcome.at("shown"), "instruction").every(code => code >= 0x80)
    )
})

const SPELLINGS = [
    ["a\nb", "a\r\nb", "a\rb", "\ufeffa\u200b\nb\u200d", "a\nb\r\n", "a\nb\nc"],
    ["\nb", "\r\nb", "\rb", "\u200b\nb"],
    ["café Ёж ά", "cafe\u0301 Е\u0308ж α\u0301"],
    [
        "0123456789abcdeé",
        "0123456789abcdee\u0301",
        "0123456789abcde\u200b\u200be\u0301xyz",
    ],
    ["5 \u00b5A 3 k\u03a9", "5\u00a0\u03bcA\u202f3\u2009k\u2126"],
    [`"it's" -1-2`, "“it’s” −1–2"],
    ["21°C", "21℃"],
    ["Ab1!", "Ａｂ１！"],
    ["ｶﾞｽ ﾊﾟﾝ", "ガス パン", "カ\u3099ス ハ\u309aン"],
    ["a bcd", "a\tb\u0000\u0001\u0007c\u001b\u007f\u0085d"],
]

for (const [rom, rig] of Object.entries(ROMS))
    test(`equivalent spellings give the same glass on ROM ${rom}`, async () => {
        const steps = SPELLINGS.flatMap((texts, group) =>
            texts.map(
                (text, i) => `await lcd.clear(); ${show(text, `${group}.${i}`)}`
            )
        )
        const outcome = await run(rig, `await lcd.init()\n${steps.join("\n")}`)
        SPELLINGS.forEach((texts, group) => {
            const dots = i => outcome.at(`${group}.${i}`).glass.lcd.dots
            assert.ok(dots(0).flat(2).some(Boolean))
            texts.forEach((text, i) =>
                assert.deepEqual(dots(i), dots(0), JSON.stringify(text))
            )
        })
    })

test("no control character reaches the chip, even one that equals a glyph's code", async () => {
    const controls = String.fromCharCode(...Array(32).keys()).replace(
        /[\n\r\t]/g,
        ""
    )
    const outcome = await run(
        ROMS.A00,
        `await lcd.init(); await lcd.show("ąć"); ${show("\u0000\u0001x", "over glyphs")} ${show(controls + "y", "all")}
        await lcd.print(${JSON.stringify(controls + "z")})`
    )
    assert.deepEqual(
        ["over glyphs", "all"].map(label => linesOf(outcome.at(label))[0]),
        ["x", "y"]
    )
    assert.equal(linesOf(outcome)[0], "z")
})

test("a character with no glyph anywhere is a question mark, and is reported", async () => {
    const outcome = await run(
        ROMS.A00,
        `await lcd.init(); await lcd.show("a中😀b"); ${record("fallbacks", "lcd.fallbacks()")}`
    )
    assert.equal(linesOf(outcome)[0], "a??b")
    assert.deepEqual(valueOf(outcome, "fallbacks"), ["中", "😀"])
})
