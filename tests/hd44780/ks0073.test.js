import assert from "node:assert/strict"
import { test } from "node:test"
import { backpack, parallel } from "../support/rigs.js"
import {
    faultsAt,
    linesOf,
    mark,
    record,
    run,
    valueOf,
} from "../support/run.js"

const KS0073 = { columns: 20, rows: 4, rowAddresses: [0x00, 0x20, 0x40, 0x60] }
const ROWS = [..."abcd"].map(letter => letter.repeat(19) + letter.toUpperCase())
const FAULTS = [
    { kind: "power-cut", forMs: 20 },
    { kind: "scramble", seed: 1 },
    { kind: "scramble", seed: 2 },
    { kind: "stray-pulse" },
]

for (const rig of [parallel(KS0073), backpack({ kHz: 400, ...KS0073 })])
    test(`a KS0073 20x4, ${rig.title}: every row shows, shifts and heals`, async () => {
        const outcome = await run(
            rig,
            `${record("ok", "(await selfTest(lcd)).ok")}
            await lcd.show(${JSON.stringify(ROWS.join("\n"))}); ${mark("shown")}
            await lcd.shiftDisplay(1); await lcd.refresh(); ${mark("shifted")} await lcd.home()
            await lcd.setCursor(18, 3); await lcd.print("!"); await lcd.setCursorStyle("line"); ${mark("good")}
            lcd.keepAlive(200)
            for (let i = 0; i < ${FAULTS.length}; i++) {
                console.log("" + i); await ds.sleep(700); await lcd.setDisplay(true); console.log("healed " + i)
            }`,
            { onLog: faultsAt(FAULTS) }
        )
        assert.equal(valueOf(outcome, "ok"), true)
        assert.deepEqual(linesOf(outcome.at("shown")), ROWS)
        assert.deepEqual(
            linesOf(outcome.at("shifted")),
            ROWS.map(row => row[19] + row.slice(0, 19))
        )
        const { glass } = outcome.at("good")
        assert.deepEqual(
            [glass.lcd.lines[3].slice(17), glass.lcd.cursor.column],
            ["d!D", 19]
        )
        FAULTS.forEach((fault, i) =>
            assert.deepEqual(outcome.at(`healed ${i}`).glass, glass, fault.kind)
        )
    })
