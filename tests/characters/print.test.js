import assert from "node:assert/strict"
import { test } from "node:test"
import { parallel } from "../support/rigs.js"
import { mark, record, run, valueOf } from "../support/run.js"

const rowsOf = ({ glass }) => glass.lcd.text.map(row => row.trimEnd())

/** The same steps on every geometry, each with a row of its own width. */
const PROGRAM = `
const full = (char: string) => repeat(char, lcd.columns)
await lcd.init()
await lcd.print(full("a") + "\\nb"); ${mark("one call")}
await lcd.clear(); await lcd.print(full("a")); await lcd.print("\\n"); await lcd.print("b"); ${mark("three calls")}
await lcd.clear(); await lcd.print(full("a")); await lcd.setCursor(0, lcd.rows - 1); await lcd.print("\\nb"); ${mark("moved")}
await lcd.clear(); await lcd.setEntryMode({ rightToLeft: true }); await lcd.setCursor(lcd.columns - 1, 0)
await lcd.print(full("a") + "\\nb"); ${mark("leftward")}

await lcd.clear(); await lcd.setEntryMode({ terminal: 0.9 as any }); await lcd.setCursorStyle("line")
for (let row = 0; row < lcd.rows; row++) await lcd.print(full("" + row))
${mark("filled")}
await lcd.print("ł"); await lcd.printCodes([0x41]); ${mark("scrolled")}
await lcd.clear(); await lcd.print(full("a") + "\\nb"); ${mark("no blank row")}
await lcd.print(repeat("line\\n", 300) + "end"); ${mark("long")}
await lcd.clear(); await lcd.setEntryMode({ terminal: true, rightToLeft: true })
await lcd.setCursor(lcd.columns - 1, lcd.rows - 1); await lcd.print(full("a") + "bc"); ${mark("leftward terminal")}
`

for (const module of [
    { columns: 16, rows: 1 },
    { columns: 16, rows: 2 },
    { columns: 16, rows: 4 },
    { columns: 20, rows: 4 },
    { columns: 40, rows: 2 },
    { columns: 40, rows: 4 },
    { columns: 20, rows: 4, rowAddresses: [0, 0x20, 0x40, 0x60] },
    { columns: 16, rows: 4, rowAddresses: [0, 0x40, 0x14, 0x54] },
]) {
    const { columns, rows, rowAddresses } = module
    const full = char => char.repeat(columns)
    /** The glass with these lines at its top, or the last of them that fit. */
    const top = lines =>
        [...lines.slice(-rows), ...Array(rows).fill("")].slice(0, rows)
    const bottom = lines => [...Array(rows).fill(""), ...lines].slice(-rows)

    test(`${columns}x${rows}${rowAddresses ? ` at ${rowAddresses}` : ""}: a newline goes below the row just written, and a terminal wraps and scrolls`, async () => {
        const outcome = await run(parallel(module), PROGRAM)
        const at = label => rowsOf(outcome.at(label))
        if (rows > 1) {
            assert.deepEqual(at("one call"), top([full("a"), "b"]))
            assert.deepEqual(at("three calls"), at("one call"))
            assert.deepEqual(
                at("leftward"),
                top([full("a"), "b".padStart(columns)])
            )
        }
        assert.equal(at("moved")[0], "b".padEnd(columns, "a"))

        const filled = Array.from({ length: rows }, (_, row) => full(`${row}`))
        assert.deepEqual(at("filled"), filled)
        assert.deepEqual(at("scrolled"), bottom([...filled, "łA"]))
        assert.deepEqual(outcome.at("scrolled").glass.lcd.cursor, {
            column: 2,
            row: rows - 1,
            line: true,
            blink: false,
        })
        assert.deepEqual(at("no blank row"), top([full("a"), "b"]))
        assert.deepEqual(at("long"), bottom(["line", "line", "line", "end"]))
        assert.deepEqual(
            at("leftward terminal"),
            bottom([full("a"), "cb".padStart(columns)])
        )
    })
}

test("what scrolls off a terminal gives up its slots", async () => {
    const outcome = await run(
        parallel(),
        `await lcd.init(); await lcd.setEntryMode({ terminal: true })
        await lcd.print("ąćęł\\nńśźż"); await lcd.print("\\nčřžě"); ${record("fallbacks", "lcd.fallbacks()")}`
    )
    assert.deepEqual(rowsOf(outcome), ["ńśźż", "čřžě"])
    assert.deepEqual(valueOf(outcome, "fallbacks"), [])
})
