import assert from "node:assert/strict"
import { test } from "node:test"
import { backpack, parallel } from "../support/rigs.js"
import {
    artOf,
    linesOf,
    mark,
    record,
    run,
    sent,
    valueOf,
} from "../support/run.js"

const READERS = [
    parallel({ rw: true }),
    parallel({ bits: 8, rw: true }),
    parallel({ rw: true, bus: { busyPolling: false } }),
    backpack(),
]

for (const rig of READERS)
    test(`${rig.title}: reads the address counter, display RAM and glyph RAM`, async () => {
        const outcome = await run(
            rig,
            `await lcd.init()
            await lcd.defineGlyph("§", [1, 2, 4, 8, 16, 31, 21, 10])
            await lcd.show("§\\nHello")
            await lcd.setCursorStyle("line"); await lcd.setCursor(7, 1); ${mark("set")}
            ${record("address", "await lcd.readAddress()")}
            ${record("codes", "(await lcd.readCodes(1, 1, 4)).toString()")}
            ${record("glyphs", '(await lcd.readGlyphRam()).toString("hex")')}
            await lcd.print("!")`
        )
        assert.equal(valueOf(outcome, "address"), 0x47)
        assert.equal(valueOf(outcome, "codes"), "ello")
        const glyphRam = [...Buffer.from(valueOf(outcome, "glyphs"), "hex")]
        assert.deepEqual(glyphRam, [
            ...outcome.simulation.circuit.chip("lcd").cgram,
        ])
        assert.deepEqual(glyphRam.slice(0, 8), [1, 2, 4, 8, 16, 31, 21, 10])
        assert.equal(linesOf(outcome)[1], "Hello  !")
    })

for (const bits of [4, 8]) {
    test(`${bits}-bit: the tall font has eleven rows and four slots`, async () => {
        const rows = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]
        const outcome = await run(
            parallel({ bits, rows: 1, split: false, font: "5x10" }),
            `await lcd.init()
            await lcd.defineGlyph("§", [${rows}])
            await lcd.show("§ąćęł is sixteen")
            ${record("fallbacks", "lcd.fallbacks()")}`
        )
        const chip = outcome.simulation.circuit.chip("lcd")
        assert.deepEqual(
            [chip.tallFont, chip.twoLines, chip.eightBit],
            [true, false, bits === 8]
        )
        assert.deepEqual(outcome.glass.lcd.dots[0][0], rows)
        assert.deepEqual(artOf(outcome, 1).slice(8), [
            ".....",
            ".....",
            ".....",
        ])
        assert.equal(linesOf(outcome)[0].slice(4), "l is sixteen")
        assert.deepEqual(valueOf(outcome, "fallbacks"), ["ł"])
    })

    test(`${bits}-bit: start-up follows Hitachi's and the SMC1602A's order`, async () => {
        const outcome = await run(parallel({ bits }), "await lcd.init()")
        const first = outcome.transfers.slice(0, 5)
        assert.deepEqual(
            first.map(({ value }) => value >> 4),
            bits === 8 ? [3, 3, 3, 3, 3] : [3, 3, 3, 2, 2]
        )
        for (let i = 1; i < first.length; i++)
            assert.ok(
                first[i].timeMs - first[i - 1].timeMs > (i === 1 ? 4.1 : 3)
            )
        const rest = sent(outcome, "instruction").slice(4)
        assert.deepEqual(rest.slice(0, 4), [
            bits === 8 ? 0x38 : 0x28,
            0x08,
            0x01,
            0x06,
        ])
        assert.equal(rest.at(-1), 0x0c)
    })
}

for (const backlightActiveLow of [false, true])
    test(`the backlight switches, active ${backlightActiveLow ? "low" : "high"}`, async () => {
        const outcome = await run(
            parallel({ bus: { backlight: "GP15", backlightActiveLow } }),
            `await lcd.init(); ${mark("init")}
            await lcd.setBacklight(false); await lcd.refresh(); ${mark("off")}
            await lcd.setBacklight(true)`
        )
        const lit = [outcome.at("init"), outcome.at("off"), outcome].map(
            m => m.glass.lcd.backlight
        )
        assert.deepEqual(lit, [true, false, true])
    })

test("busy polling carries a chip that is far slower than its manual allows", async () => {
    const outcome = await run(
        parallel({ rw: true }),
        `await lcd.init(); ${mark("slow")} await lcd.clear(); await lcd.show("Patient\\nenough")`,
        {
            onLog(text, simulation) {
                simulation.inject({
                    display: "lcd",
                    kind: "slow-oscillator",
                    kHz: 40,
                })
            },
        }
    )
    assert.deepEqual(outcome.simulation.circuit.violations, [])
    assert.deepEqual(linesOf(outcome), ["Patient", "enough"])
})

test("two displays share all lines but E, even from two fibers", async () => {
    const other = parallel({
        rw: true,
        columns: 20,
        rows: 4,
        bus: { e: "GP14" },
    })
    const outcome = await run(
        [
            parallel({ rw: true }),
            { ...other, name: "big", code: other.code.replace("lcd", "big") },
        ],
        `async function count(display: HD44780, name: string) {
            await display.init()
            for (let i = 0; i <= 9; i++) await display.show(name + "\\n" + repeat("" + i, 16))
        }
        count.start(big, "Big")
        await count(lcd, "Small")`,
        { thenMs: 500 }
    )
    assert.deepEqual(linesOf(outcome), ["Small", "9".repeat(16)])
    assert.deepEqual(linesOf(outcome, "big"), ["Big", "9".repeat(16), "", ""])
})
