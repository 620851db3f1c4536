import assert from "node:assert/strict"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { test } from "node:test"
import { launch } from "../../workbench/simulation/launch.ts"
import { simulate } from "../../workbench/simulation/simulate.ts"
import { findBoard } from "../../workbench/toolchain/boards.ts"
import { compile } from "../../workbench/toolchain/compile.ts"
import { findRuntimeImage } from "../../workbench/toolchain/runtime-image.ts"
import { buildImage, readUf2 } from "../../workbench/toolchain/uf2.ts"
import { parallel, programFor } from "../support/rigs.js"
import { ENGINE, PICO_ONLY } from "../support/run.js"
import { runUntil } from "./device.js"

const program = "tests/simulation/fixtures/whole-device.ts"

const screenOf = ({ circuit }) =>
    circuit.glass("lcd").lines.map(line => line.trimEnd())

function runUntilReady(simulation) {
    runUntil(simulation, "ready")
    // A Pico switches the relay once the program has let the main loop run.
    simulation.run(10)
}

/** Uses every part of the thermostat, which has just shown its first screen. */
function operate(simulation) {
    const expect = (...lines) => assert.deepEqual(screenOf(simulation), lines)
    expect("Room 18.5°C", "Target 20.0°C", "Heater on", "Saved")
    assert.equal(simulation.get("heater"), 1)

    simulation.press("GP14")
    simulation.press("up")
    simulation.press("down")
    simulation.turn("knob", -7)
    simulation.run(1200)
    expect("Room 18.5°C", "Target 17.5°C", "Heater off", "Select to save")
    assert.equal(simulation.get("heater"), 0)
    assert.deepEqual(simulation.settings, {})

    simulation.turn("knob", 2)
    simulation.press("select")
    simulation.set("room", -5)
    simulation.run(1200)
    expect("Room -5.0°C", "Target 18.5°C", "Heater on", "Saved")
    assert.deepEqual(simulation.settings, { target: 18.5 })

    simulation.restart({ powerCut: true })
    assert.equal(simulation.get("heater"), 0)
    runUntilReady(simulation)
    expect("Room -5.0°C", "Target 18.5°C", "Heater on", "Saved")

    simulation.restart({ wipeSettings: true })
    runUntilReady(simulation)
    expect("Room -5.0°C", "Target 20.0°C", "Heater on", "Saved")
    assert.deepEqual(simulation.circuit.violations, [])
    assert.deepEqual(simulation.notes, [])
}

test("a whole device is operated with no wiring file", async () => {
    const { simulation } = await simulate({
        program,
        engine: ENGINE,
        setUp: simulation => simulation.set("room", 18.5),
    })
    assert.deepEqual(
        simulation
            .controls()
            .map(({ name, kind, pins }) => [name, kind, ...pins]),
        [
            ["up", "button", "GP14"],
            ["down", "button", "GP15"],
            ["select", "button", "GP16"],
            ["knob", "knob", "GP2", "GP3"],
            ["heater", "relay", "GP6"],
            ["room", "sensor"],
            ["humidity", "sensor"],
        ]
    )
    assert.throws(() => simulation.set("GP9", 1), /"GP9" belongs to a display/)
    operate(simulation)
})

test("so is its bundled image", PICO_ONLY, async t => {
    const folder = mkdtempSync(join(tmpdir(), "devs-lcd-"))
    t.after(() => rmSync(folder, { recursive: true }))
    const uf2 = join(folder, "device.uf2")
    const board = findBoard(".", "pico")
    const runtime = readUf2(await findRuntimeImage(".", board))
    const compiled = await compile({ project: ".", program })
    writeFileSync(uf2, await buildImage(runtime, board, compiled))

    const { wiring } = programFor(parallel({ columns: 20, rows: 4 }), "")
    const simulation = await launch({ project: ".", uf2, wiring })
    simulation.set("room", 18.5)
    runUntilReady(simulation)
    operate(simulation)
})
