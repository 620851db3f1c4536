import assert from "node:assert/strict"
import { test } from "node:test"
import { backpack, parallel } from "../support/rigs.js"
import {
    artOf,
    linesOf,
    mark,
    run,
    sent,
    recordError,
    valueOf,
} from "../support/run.js"

const ALPHABET =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"
const fullScreen = (columns, rows) =>
    Array.from({ length: rows }, (_, row) =>
        ALPHABET.slice(row * 5, row * 5 + columns)
    )

const GEOMETRIES = [
    [8, 1],
    [8, 2],
    [16, 1, true],
    [16, 1, false],
    [16, 2],
    [16, 4],
    [20, 2],
    [20, 4],
    [24, 2],
    [40, 2],
    [40, 4],
]

for (const [columns, rows, split] of GEOMETRIES)
    test(`${columns}x${rows}${split ? " wired as 8x2" : ""}: every cell lands in its place`, async () => {
        const lines = fullScreen(columns, rows)
        const outcome = await run(
            parallel({ columns, rows, split }),
            `await lcd.init()
            await lcd.show(${JSON.stringify(lines.join("\n"))}); ${mark("full")}
            await lcd.refresh(); ${mark("refreshed")}
            await lcd.showAt(1, lcd.rows - 1, "<°>", { width: lcd.columns - 1, align: "right" }); ${mark("field")}
            await lcd.clear()
            await lcd.setCursorStyle("line")
            await lcd.setCursor(lcd.columns - 7, lcd.rows - 1); await lcd.print("ending")`
        )
        assert.deepEqual(linesOf(outcome.at("full")), lines)
        assert.deepEqual(linesOf(outcome.at("refreshed")), lines)
        assert.deepEqual(linesOf(outcome.at("field")), [
            ...lines.slice(0, -1),
            lines.at(-1)[0] + "<°>".padStart(columns - 1),
        ])
        assert.equal(linesOf(outcome).at(-1), "ending".padStart(columns - 1))
        const { column, row } = outcome.glass.lcd.cursor
        assert.deepEqual([column, row], [columns - 1, rows - 1])
    })

for (const [columns, third, fourth] of [
    [16, 0x10, 0x50],
    [20, 0x14, 0x54],
])
    test(`${columns}x4: rows 3 and 4 begin at their own addresses`, async () => {
        const { simulation } = await run(
            backpack({ columns, rows: 4 }),
            `await lcd.init(); await lcd.show("1\\n2\\n3\\n4")`
        )
        const { ddram } = simulation.circuit.chip("lcd")
        assert.equal(
            String.fromCharCode(
                ddram[0],
                ddram[0x40],
                ddram[third],
                ddram[fourth]
            ),
            "1234"
        )
    })

test("a 16x1 is taken to be wired as 8x2, and print crosses its middle", async () => {
    const outcome = await run(
        parallel({ columns: 16, rows: 1, wired: { split: true } }),
        `await lcd.init(); await lcd.print("Sixteen letters!"); ${mark("printed")}
        await lcd.setEntryMode({ rightToLeft: true })
        await lcd.setCursor(9, 0); await lcd.print("4321")`
    )
    assert.deepEqual(linesOf(outcome.at("printed")), ["Sixteen letters!"])
    assert.deepEqual(linesOf(outcome), ["Sixtee1234tters!"])
})

test("changing one cell of a 20x4 sends two bytes", async () => {
    const lines = fullScreen(20, 4).join("\n")
    const outcome = await run(
        parallel({ columns: 20, rows: 4 }),
        `await lcd.init(); await lcd.show(${JSON.stringify(lines)}); ${mark("before")}
        await lcd.show(${JSON.stringify(lines.slice(0, -1) + "!")}); ${mark("after")}`
    )
    assert.deepEqual(
        outcome.at("after").transfers.map(({ value }) => value),
        [0x80 | 0x67, 0x21]
    )
})

test("a 40x4 has its glyphs and its shift in both halves, and one cursor", async () => {
    const outcome = await run(
        parallel({ columns: 40, rows: 4, rw: true }),
        `await lcd.init(); await lcd.show("ż\\n\\n\\nż"); ${mark("glyphs")}
        await lcd.setCursorStyle("line"); await lcd.setCursor(0, 0); await lcd.setCursor(9, 2)
        await lcd.setEntryMode({ autoShift: true, rightToLeft: true }); await lcd.print("ba")`
    )
    const glyphs = outcome.at("glyphs")
    assert.deepEqual(artOf(glyphs, 0, 3), artOf(glyphs, 0, 0))
    assert.ok(sent(glyphs, "data").length > 16)
    assert.deepEqual(linesOf(outcome), [
        "  \ue000",
        "",
        "          ab",
        "  \ue000",
    ])
    const cursors = [0, 1].map(
        half => outcome.simulation.circuit.chip("lcd", half).cursorOn
    )
    assert.deepEqual(cursors, [false, true])
})

test("row addresses that cannot be are refused", async () => {
    const WRONG = [
        { rowAddresses: [0] },
        { rowAddresses: [0, 64, 20] },
        { rowAddresses: [0, 15] },
        { rowAddresses: [0, 90] },
        { rowAddresses: [0, 64.5] },
        { rowAddresses: [0, -64] },
        { rowAddresses: "ab" },
        { rowAddresses: [64], rows: 1, split: false },
        { rowAddresses: [0], rows: 1 },
    ]
    const outcome = await run(
        parallel(),
        WRONG.map((options, i) =>
            recordError(
                "#" + i,
                `new HD44780(new BackpackBus(), ${JSON.stringify(options)} as any)`
            )
        ).join("\n")
    )
    WRONG.forEach((options, i) =>
        assert.match(
            valueOf(outcome, "#" + i),
            /^RangeError: rowAddresses is "/,
            JSON.stringify(options)
        )
    )
})
