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
    test(`${rig.title}: init, refresh and keep work from all 18 bus states`, async () => {
        assert.equal(BUS_STATES.length, 18)
        const outcome = await run(
            rig,
            `await lcd.init()
            for (let state = 0; state < 18; state++) {
                console.log("upset " + state); await lcd.init(); await lcd.show("ł init\\n" + state); console.log("init " + state)
                await lcd.show("ł refresh\\n" + state)
                console.log("upset " + state); await lcd.refresh(); console.log("refresh " + state)
                console.log("upset " + state); await lcd.init({ keep: true }); console.log("kept " + state)
                await lcd.show("ł keep\\n" + state); console.log("keep " + state)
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
            for (const step of ["init", "refresh", "kept", "keep"])
                assert.deepEqual(linesOf(outcome.at(`${step} ${state}`)), [
                    `\ue000 ${step === "kept" ? "refresh" : step}`,
                    String(state),
                ])
    })

for (const rig of [parallel({ bus: { backlight: "GP15" } }), backpack()])
    test(`${rig.title}: a board that restarts in mid-update keeps a dark display, and then gets it right`, async () => {
        const { simulation } = await run(
            rig,
            `await lcd.init({ keep: true, backlight: false }); await ds.sleep(50); console.log("kept")
            await lcd.show("Alarm at 06:30\\n0123456789abcdef")
            console.log("shown"); await ds.sleep(20); await lcd.show("Alarm at 06:30\\nABCDEFGHIJKLMNOP")`,
            { forMs: 1 }
        )
        const seen = {}
        const glass = () => simulation.circuit.glasses().lcd
        simulation.onLog(({ text }) => {
            seen[text] = glass()
            if (text === "shown") simulation.stop()
        })
        simulation.run(3000)
        // Three of the second row's letters get through.
        const unsubscribe = simulation.circuit.onTransfer(
            ({ value }) => value === 0x43 && simulation.stop()
        )
        simulation.run(100)
        unsubscribe()
        simulation.restart()
        simulation.run(3000)
        assert.match(seen.kept.lines.join("|"), /^Alarm at 06:30 {2}\|ABC/)
        assert.deepEqual(linesOf({ glass: { lcd: seen.shown } }), [
            "Alarm at 06:30",
            "0123456789abcdef",
        ])
        assert.deepEqual(
            [seen.kept.on, seen.kept.backlight, seen.shown.backlight],
            [true, false, false]
        )
    })
