import assert from "node:assert/strict"
import { test } from "node:test"
import { st7032 } from "../support/rigs.js"
import { linesOf, mark, record, run, sent, valueOf } from "../support/run.js"

const VOLTS = [2.7, 7, 3.3, 6, 4.5]

for (const [supply, ...usual] of [
    [3.3, 0x70, 0x56],
    [5, 0x79, 0x50],
])
    test(`at ${supply} V it starts with the usual settings, and meets every voltage without overshooting`, async () => {
        const outcome = await run(
            st7032({ supply, columns: 8 }),
            `await lcd.init(); ${mark("init")} ${record("volts", "lcd.volts()")} await lcd.show("21.5°C\\nÅngström")
            for (const volts of [${VOLTS}]) { await lcd.setVolts(volts); console.log("" + volts) }
            await lcd.setContrast(63, 1.25); await lcd.setContrast(0, 3.75); await lcd.setContrast(63, 1)`
        )
        const instructions = sent(outcome.at("init"), "instruction")
        for (const code of [0x14, ...usual, 0x6c])
            assert.ok(instructions.includes(code), code.toString(16))
        assert.equal(valueOf(outcome, "volts").toFixed(1), "4.5")
        // A step of the contrast is up to 0.1 V.
        for (const volts of VOLTS)
            assert.ok(
                Math.abs(outcome.at(String(volts)).glass.lcd.volts - volts) <
                    0.1,
                `${volts} V`
            )
        assert.deepEqual(linesOf(outcome), ["21.5°C", "Ångström"])
    })
