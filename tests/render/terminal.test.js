import assert from "node:assert/strict"
import { test } from "node:test"
import { readArt } from "../../workbench/font/art.ts"
import { LEGENDS } from "../../workbench/render/legends.ts"
import { describeGlass, drawTerminal } from "../../workbench/render/terminal.ts"
import { characterGlass, LETTER_F, segmentGlass } from "./glasses.js"

const draw = (glasses, options) =>
    drawTerminal(glasses, { color: false, width: 80, timeMs: 0, ...options })
const lettered = changes => characterGlass({ cells: [LETTER_F], ...changes })
const BRAILLE = /[\u2800-\u28ff]/

test("a character is drawn from its dots, with its text beside it", () => {
    const [, upper, lower] = draw({ lcd: lettered() }).split("\n")
    assert.match(upper, /^│⣏⣉⠁ +│ {2}F/)
    assert.match(lower, /^│⠇ +│$/)
})

test("a 20x4 has its text below it in 80 columns", () => {
    const lines = draw({ lcd: lettered({ columns: 20, rows: 4 }) }).split("\n")
    assert.deepEqual(
        lines.slice(10).map(line => line.trim()),
        ["F", "", "", ""]
    )
})

test("two 16x2 displays and the meter leave six lines of 80x24", () => {
    const meter = segmentGlass({ icons: LEGENDS })
    const lines = draw({ a: lettered(), b: lettered(), meter }).split("\n")
    assert.equal(lines.length, 18)
    assert.ok(lines.every(line => line.length <= 80))
})

test("text stands in where the dots are too wide or too tall", () => {
    const lcd = lettered()
    assert.match(draw({ lcd }, { width: 50 }), BRAILLE)
    assert.equal(draw({ lcd }, { width: 49 }), describeGlass({ lcd }))
    assert.equal(draw({ lcd }, { height: 5 }), describeGlass({ lcd }))
    assert.doesNotMatch(draw({ lcd: lettered({ columns: 40 }) }), BRAILLE)
})

test("the cursor is a line, and blinks as a block", () => {
    const cursor = { column: 0, row: 0, line: true, blink: true }
    const lcd = characterGlass({ cursor })
    assert.match(draw({ lcd }), /│⣀⣀⡀ /)
    assert.match(draw({ lcd }, { timeMs: 500 }), /│⣿⣿⡇ .*█/)
    assert.match(draw({ lcd }, { timeMs: 900 }), /│⣀⣀⡀ /)
})

test("colour is used only when asked for, and follows the backlight", () => {
    const inkOf = (lcd, color) =>
        draw({ lcd }, { color }).match(/\[[\d;]+m/)?.[0]
    assert.equal(inkOf(lettered(), false), undefined)
    const lights = [
        {},
        { brightness: 0.3 },
        { brightness: 0 },
        { color: [0, 0, 255] },
    ]
    const inks = lights.map(light => inkOf(lettered(light), true))
    assert.equal(new Set(inks).size, lights.length)
    assert.equal(
        inkOf(lettered({ color: [255, 0, 0] }), true),
        "[38;5;16;48;5;203m"
    )
})

test("plain text names a backlight's colour and brightness", () => {
    for (const [light, title] of [
        [{}, "lcd ─"],
        [{ brightness: 0.4 }, "lcd (backlight 40%)"],
        [{ brightness: 0.001 }, "lcd (backlight 1%)"],
        [{ color: [255, 0, 255] }, "lcd (backlight magenta)"],
        [
            { color: [255, 128, 0], brightness: 0.5 },
            "lcd (backlight #ff8000 50%)",
        ],
        [{ color: [0, 0, 0], brightness: 0 }, "lcd (backlight off)"],
    ]) {
        const text = describeGlass({ lcd: lettered(light) })
        assert.ok(text.startsWith(`┌ ${title}`), text)
    }
})

test("the meter is drawn from its segments, with only the lit legends", () => {
    const lines = draw({ meter: segmentGlass({ text: "" }) }).split("\n")
    assert.deepEqual(
        lines.slice(1, -1).map(line => line.slice(1, -1).trim()),
        [
            "HEAT",
            "╻ ╺━━┓ ╻  ╻ ┏━━┓  kWh",
            "┃    ┃ ┗━━┫ ┃  ┃",
            "╹    ╹▪   ╹ ┗━━┛",
        ]
    )
})

test("plain text shows bars as blocks, and says what is off", () => {
    const cells = [
        ["\ue000", Array(8).fill(0b11111)],
        ["\ue001", Array(8).fill(0b11000)],
        ["\ue002", [0, 0, 0, 0, 31, 31, 31, 31]],
        ["\ue003", [1, 2, 4, 8, 16, 8, 4, 2]],
    ]
    const text = describeGlass({
        bars: characterGlass({ cells, rows: 1 }),
        dark: lettered({ on: false, rows: 1 }),
        meter: segmentGlass(),
    })
    assert.deepEqual(text.split("\n"), [
        "┌ bars ──────────┐",
        "│█▍▄▒            │",
        "└────────────────┘",
        "┌ dark (off) ────┐",
        "│                │",
        "└────────────────┘",
        "┌ meter ───────────┐",
        "│    17.40 HEAT kWh│",
        "└──────────────────┘",
    ])
})

test("a glyph of the built-in font reads as its character", () => {
    const { rows } = readArt().find(({ char }) => char === "Ж")
    const lcd = characterGlass({ cells: [["\ue003", rows]] })
    assert.match(describeGlass({ lcd }), /│Ж {15}│/)
})

test("letters with the same dots read in the alphabet of their line", () => {
    const art = readArt()
    for (const word of ["Żółć", "ë", "λόγ", "ёж", "їж"]) {
        const cells = [...word].map(letter => [
            "\ue000",
            art.find(({ char }) => char === letter).rows,
        ])
        const [, line] = describeGlass({
            lcd: characterGlass({ cells }),
        }).split("\n")
        assert.equal(line, `│${word.padEnd(16)}│`)
    }
})
