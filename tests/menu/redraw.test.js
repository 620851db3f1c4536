// Input while the slowest display is being redrawn, which takes real timing to show.
import assert from "node:assert/strict"
import test from "node:test"
import { backpack } from "../support/rigs.js"
import { PICO_ONLY, run } from "../support/run.js"
import { CONTROLS, IMPORTS, operator } from "./scenes.js"

/** Each step of the list changes nearly all of the 80 cells. */
const PROGRAM = `${IMPORTS} ${CONTROLS}
    const items: MenuItem[] = []
    for (let i = 0; i < 31; i++)
        items.push({ label: repeat("abcde"[i % 5], 15) + " " + i })
    await lcd.init()
    lcd.keepAlive(500)
    await startMenu(lcd, items, { up, down, select, encoder })`

/** Turns the shaft at an even pace: `simulation.turn` would wait for a busy runtime. */
function spin(simulation, clicks, msPerClick) {
    const knob = simulation.panel.entries.find(
        ({ part }) => part.kind === "knob"
    ).part
    for (let edge = 0; edge < 4 * Math.abs(clicks); edge++) {
        knob.steps += Math.sign(clicks)
        simulation.run(msPerClick / 4)
    }
}

test(
    "no click or press is lost or doubled during a redraw",
    PICO_ONLY,
    async () => {
        const { simulation } = await run(
            backpack({ columns: 20, rows: 4 }),
            PROGRAM
        )
        const { selected } = operator(simulation)
        function place() {
            simulation.run(600)
            return Number(selected().split(" ")[1])
        }
        spin(simulation, 30, 60)
        assert.equal(place(), 30)
        spin(simulation, -20, 60)
        assert.equal(place(), 10)
        for (let i = 0; i < 20; i++) simulation.press("down", 30)
        simulation.run(20 * 90)
        assert.equal(place(), 30)
        assert.deepEqual(simulation.circuit.violations, [])
    }
)
