// The instruction set that the HD44780 and the SPLC792A share, on every bus.
import assert from "node:assert/strict"
import { before, describe, test } from "node:test"
import {
    aip31068,
    backpack,
    mcp23008,
    parallel,
    plate,
    splc792a,
    st7032,
} from "../support/rigs.js"
import { artOf, linesOf, mark, run, sent } from "../support/run.js"

const HEART = [
    ".....",
    ".#.#.",
    "#####",
    "#####",
    ".###.",
    "..#..",
    ".....",
    ".....",
]

const PROGRAM = `
await lcd.init(); ${mark("init")}
await lcd.show("Boiler\\n21.5°C"); ${mark("show")}
await lcd.show("Boiler\\n21.5°C"); ${mark("same")}
await lcd.show("Boiler\\n21.6°C"); ${mark("one cell")}
await lcd.show("Cooler  on"); ${mark("shorter")}
await lcd.show("0123456789abcdefXYZ\\nABCDEFGHIJKLMNOPQRS\\nthird"); ${mark("clipped")}
await lcd.refresh(); ${mark("refresh")}
await lcd.clear(); ${mark("clear")}

await lcd.setCursor(3, 1); await lcd.print("ab"); await lcd.print("c"); ${mark("print")}
await lcd.setCursorStyle("line"); ${mark("line")}
await lcd.setCursorStyle("blink"); ${mark("blink")}
await lcd.setCursorStyle("both"); await lcd.moveCursor(2); ${mark("right")}
await lcd.moveCursor(-5); ${mark("left")}
await lcd.show("x"); ${mark("cursor after show")}
await lcd.setDisplay(false); ${mark("off")}
await lcd.setDisplay(true); ${mark("on")}
await lcd.setCursorStyle("none")

await lcd.show("abc\\ndef"); await lcd.shiftDisplay(2); ${mark("shifted right")}
await lcd.shiftDisplay(-3); ${mark("shifted left")}
await lcd.refresh(); ${mark("shift refreshed")}
await lcd.home(); await lcd.print("A"); ${mark("home")}

await lcd.clear(); await lcd.setCursor(5, 0)
await lcd.setEntryMode({ rightToLeft: true }); await lcd.print("123"); ${mark("leftward")}
await lcd.clear(); await lcd.setCursor(15, 0)
await lcd.setEntryMode({ autoShift: true }); await lcd.print("wxyz"); ${mark("auto-shift")}
await lcd.show("Steady\\nagain"); ${mark("show after shift")}
await lcd.shiftDisplay(-10); ${mark("hidden cells")}

await lcd.setEntryMode({}); await lcd.clear()
await lcd.print("one\\ntwo"); await lcd.printCodes([0x41, 0xb1]); ${mark("newline")}
await lcd.setCursor(4, 0)
await lcd.defineGlyph("♥", \`${HEART.join("\n")}\`)
await lcd.print("ok♥"); ${mark("glyph")}
await lcd.setDisplay(false); await lcd.setBacklight(false)
await lcd.setCursorStyle("line"); await lcd.setEntryMode({ rightToLeft: true })
await lcd.init(); ${mark("init again")}
await lcd.print("abc")
`

const RIGS = [
    parallel(),
    parallel({ bits: 8 }),
    parallel({ rw: true }),
    parallel({ bits: 8, rw: true }),
    backpack(),
    backpack({ kHz: 400 }),
    splc792a({ kHz: 100 }),
    splc792a(),
    mcp23008(),
    plate({ kHz: 100 }),
    aip31068({ rgb: "waveshare" }),
    st7032(),
]

for (const rig of RIGS)
    describe(rig.title, () => {
        let outcome
        const at = label => outcome.at(label)
        const lines = label => linesOf(at(label))
        const cursor = label => at(label).glass.lcd.cursor
        before(async () => (outcome = await run(rig, PROGRAM)))

        test("init leaves the glass on and blank", () => {
            for (const label of ["init", "init again"]) {
                assert.equal(at(label).glass.lcd.on, true)
                assert.deepEqual(lines(label), ["", ""])
            }
        })

        test("init forgets the settings of before", () => {
            assert.deepEqual(at("init again").glass, at("init").glass)
            assert.deepEqual(linesOf(outcome), ["abc", ""])
        })

        test("show replaces the whole screen and clips what is too long", () => {
            assert.deepEqual(lines("show"), ["Boiler", "21.5°C"])
            assert.deepEqual(lines("shorter"), ["Cooler  on", ""])
            assert.deepEqual(lines("clipped"), [
                "0123456789abcdef",
                "ABCDEFGHIJKLMNOP",
            ])
        })

        test("show sends only what differs, and never Clear", () => {
            assert.deepEqual(at("same").transfers, [])
            assert.deepEqual(sent(at("one cell"), "instruction"), [0xc3])
            assert.deepEqual(sent(at("one cell"), "data"), [0x36])
            assert.deepEqual(
                sent(at("shorter"), "instruction"),
                [0x80, 0x82, 0x88, 0xc0]
            )
            assert.equal(
                String.fromCharCode(...sent(at("shorter"), "data")),
                "Coon      "
            )
        })

        test("refresh repaints without Clear, and clear uses it", () => {
            assert.deepEqual(lines("refresh"), lines("clipped"))
            assert.ok(!sent(at("refresh"), "instruction").includes(0x01))
            assert.ok(sent(at("clear"), "instruction").includes(0x01))
            assert.deepEqual(lines("clear"), ["", ""])
        })

        test("print writes at the cursor", () => {
            assert.deepEqual(lines("print"), ["", "   abc"])
            assert.deepEqual(lines("newline"), ["one", "twoAｱ"])
        })

        test("the cursor shows, blinks, moves, and stays put through show", () => {
            assert.equal(cursor("print"), undefined)
            assert.deepEqual(cursor("line"), {
                column: 6,
                row: 1,
                line: true,
                blink: false,
            })
            assert.deepEqual(cursor("blink"), {
                column: 6,
                row: 1,
                line: false,
                blink: true,
            })
            assert.deepEqual(cursor("right"), {
                column: 8,
                row: 1,
                line: true,
                blink: true,
            })
            assert.equal(cursor("left").column, 3)
            assert.equal(
                sent(at("left"), "instruction").filter(i => i === 0x10).length,
                5
            )
            assert.deepEqual(cursor("cursor after show"), cursor("left"))
        })

        test("the display switches off and keeps its text", () => {
            assert.equal(at("off").glass.lcd.on, false)
            assert.deepEqual(lines("on"), ["x", ""])
        })

        test("the display shifts, and home undoes it", () => {
            assert.deepEqual(lines("shifted right"), ["  abc", "  def"])
            assert.deepEqual(lines("shifted left"), ["bc", "ef"])
            assert.deepEqual(lines("shift refreshed"), ["bc", "ef"])
            assert.deepEqual(lines("home"), ["Abc", "def"])
        })

        test("the entry mode steers print and leaves show alone", () => {
            assert.deepEqual(lines("leftward"), ["   321", ""])
            assert.deepEqual(lines("auto-shift"), ["           wxyz", ""])
            assert.deepEqual(lines("show after shift"), ["Steady", "again"])
            assert.deepEqual(lines("hidden cells"), ["", ""])
        })

        test("text printed straight after defining a glyph appears", () => {
            assert.equal(lines("glyph")[0].slice(0, 6), "one ok")
            assert.deepEqual(artOf(at("glyph"), 6), HEART)
        })
    })
