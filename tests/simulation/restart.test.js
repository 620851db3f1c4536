import assert from "node:assert/strict"
import { test } from "node:test"
import { simulate } from "../../workbench/simulation/simulate.ts"
import { lcm0826b, parallel } from "../support/rigs.js"
import { PICO_ONLY, run, VM_ONLY } from "../support/run.js"
import { runUntil, start } from "./device.js"

const COUNTS_BOOTS = `
const boots = (await readSetting("boots", 0)) + 1
const name = await readSetting("name", "nobody")
await writeSetting("boots", boots)
if (boots === 1) await writeSetting("name", "Kocioł 21°")
if (boots === 3) await deleteSetting("name")
if (boots === 40) for (let i = 0; i < 45; i++) {
    let text = "" + i
    while (text.length < 200) text += "........"
    await writeSetting("long", text)
}
await ds.sleep(10)
console.log("boot " + boots + " " + name)
servers.startButton({ pin: pins.GP14 }).down.subscribe(() => ds.reboot())`

test("settings outlive the program's own reboot and a restart, until they are wiped", async () => {
    const seen = []
    const simulation = await start(COUNTS_BOOTS, {
        setUp: simulation => simulation.onSettings(now => seen.push(now)),
    })
    assert.deepEqual(seen, [{ boots: 1 }, { boots: 1, name: "Kocioł 21°" }])

    simulation.press("GP14")
    assert.equal(runUntil(simulation, "boot"), "boot 2 Kocioł 21°")
    simulation.restart()
    assert.equal(runUntil(simulation, "boot"), "boot 3 Kocioł 21°")
    assert.deepEqual(simulation.settings, { boots: 3 })
    simulation.restart({ wipeSettings: true })
    assert.deepEqual(seen.at(-1), {})
    assert.equal(runUntil(simulation, "boot"), "boot 1 nobody")
})

test("a run can start with settings, which last while the store is compacted", async () => {
    const settings = { boots: 39, name: "Zoë", raw: { $hex: "00ff" } }
    const simulation = await start(COUNTS_BOOTS, { settings })
    assert.equal(simulation.log.at(-1).text, "boot 40 Zoë")
    const { long, ...rest } = simulation.settings
    assert.match(long, /^44\.{200}$/)
    assert.deepEqual(rest, { ...settings, boots: 40 })
})

test(
    "the program starts, however many settings there are",
    VM_ONLY,
    async () => {
        const settings = {}
        for (const key of "abcdef") {
            settings[key] = 1
            const { log } = await start(COUNTS_BOOTS, {
                settings,
                limitMs: 500,
            })
            assert.equal(log.at(-1).text, "boot 1 nobody")
        }
    }
)

test(
    "settings that no program could have stored are refused",
    VM_ONLY,
    async () => {
        for (const [settings, message] of [
            [[1], /must be an object/],
            [
                { fifteen_letters: 1 },
                /"fifteen_letters" must have 1 to 14 bytes/,
            ],
            [{ a: "x".repeat(300) }, /"a" takes 302 bytes, .* room for 234/],
        ])
            await assert.rejects(start(COUNTS_BOOTS, { settings }), message)
    }
)

test("a display keeps its text through a restart, but not through a power cut", async () => {
    let restarts = 0
    const { simulation, log } = await run(
        parallel(),
        `console.log("start")
        await lcd.init({ keep: true })
        console.log("kept")
        await lcd.show("12:34")
        console.log("shown")
        await lcd.show("over")
        console.log("over")`,
        {
            onLog: (text, running) =>
                text === "shown" && !restarts++ && running.restart(),
        }
    )
    assert.equal(
        log.map(({ text }) => text).join(),
        "start,kept,shown,start,kept,shown,over"
    )
    const topRow = () => simulation.circuit.glass("lcd").lines[0].trim()
    simulation.restart()
    runUntil(simulation, "kept")
    assert.equal(topRow(), "over")
    simulation.restart({ powerCut: true })
    runUntil(simulation, "start")
    assert.equal(topRow(), "")
    runUntil(simulation, "shown")
    assert.deepEqual(simulation.circuit.violations, [])
})

test(
    "a frame that a restart cuts short is not blamed on the program",
    PICO_ONLY,
    async () => {
        const { simulation } = await run(
            lcm0826b(),
            `await meter.init()
        setInterval(async () => await meter.show("" + ds.millis()), 50)`
        )
        let edges = 0
        simulation.circuit.nets.get("GP18").levelListeners.add(() => {
            if (++edges === 7) simulation.restart()
        })
        simulation.run(150)
        assert.ok(edges >= 7 && edges < 10, `${edges} edges`)
        assert.deepEqual(simulation.circuit.violations, [])
    }
)

test(
    "an ESP32 sleeps through its standby, and then starts again",
    VM_ONLY,
    async () => {
        const { log } = await simulate({
            source: `import { standby } from "@devicescript/runtime"
            import { startRelay } from "@devicescript/servers"
            import { pins } from "@dsboard/esp32_devkit_c"
            await startRelay({ pin: pins.P13 }).enabled.write(true)
            console.log("awake")
            await standby(60000)`,
            forMs: 130_000,
        })
        assert.deepEqual(
            log.map(({ timeMs }) => Math.round(timeMs / 1000)),
            [0, 60, 120]
        )
    }
)
