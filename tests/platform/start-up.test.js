import assert from "node:assert/strict"
import { test } from "node:test"
import { BUS_STATES } from "../../workbench/models/hd44780/chip.ts"
import { backpack, mcp23008, parallel, plate } from "../support/rigs.js"
import { linesOf, run } from "../support/run.js"

for (const rig of [
    parallel(),
    parallel({ rw: true }),
    parallel({ bits: 8 }),
    backpack(),
    mcp23008(),
    plate(),
])
    test(`${rig.title}: init and refresh work from all 18 bus states`, async () => {
        assert.equal(BUS_STATES.length, 18)
        const outcome = await run(
            rig,
            `await lcd.init()
            for (let state = 0; state < 18; state++) {
                console.log("upset " + state); await lcd.init(); await lcd.show("ł init\\n" + state); console.log("init " + state)
                await lcd.show("ł refresh\\n" + state)
                console.log("upset " + state); await lcd.refresh(); console.log("refresh " + state)
            }`,
            {
                onLog(text, { circuit }) {
                    const [word, state] = text.split(" ")
                    if (word === "upset")
                        circuit.chip("lcd").startIn(BUS_STATES[state])
                },
            }
        )
        for (let state = 0; state < 18; state++)
            for (const call of ["init", "refresh"])
                assert.deepEqual(linesOf(outcome.at(`${call} ${state}`)), [
                    `\ue000 ${call}`,
                    String(state),
                ])
    })
