import assert from "node:assert/strict"
import test from "node:test"
import { parallel } from "../support/rigs.js"
import { recordError, run, valueOf, VM_ONLY } from "../support/run.js"
import { CONTROLS, IMPORTS, operator } from "./scenes.js"

const rig = parallel({ columns: 20, rows: 4 })

const DEVICE = `${IMPORTS} ${CONTROLS}
    await lcd.init()
    await startMenu(lcd, [
        { label: "MHz", value: 144.5, min: 144, max: 146, step: 0.000125, key: settingKey("mhz"), onChange: () => console.log("changed") },
        { label: "Mode", choices: ["Off", "Heat"], value: 0, key: settingKey("mode") },
        { label: "Pump", value: false, key: settingKey("pump") },
        textItem({ label: "Name", value: "", length: 2, alphabet: 'Ü"', key: settingKey("name") }),
        timeItem({ label: "Wake", value: 0, key: settingKey("wake") }),
        pinItem({ label: "PIN", value: "55", key: settingKey("pin") }),
    ], { encoder, select })`

const DEFAULTS = [
    ">MHz      144.500000",
    " Mode            Off",
    " Pump            Off",
    " Name",
]

async function start(settings) {
    const { simulation, log } = await run(rig, DEVICE, { settings })
    const warnings = log.filter(({ level }) => level === "warn")
    return { simulation, warnings, ...operator(simulation) }
}

test(
    "values are stored once, when a change is confirmed, and come back after a power cut",
    VM_ONLY,
    async () => {
        const { simulation, moves, rows, logged } = await start()
        const writes = []
        simulation.onSettings(settings =>
            writes.push(Object.keys(settings).length)
        )
        assert.deepEqual(rows(), DEFAULTS)

        moves("select", 2, -2, "select")
        moves("select", 3)
        assert.deepEqual(writes, [])
        moves("select")
        moves(1, "select", 1, "select")
        moves(1, "select")
        moves(1, "select", 1, "select", 2, "select")
        moves(1, "select", 1, "select", "select")
        moves(1, "select", "select", 7, "select")
        assert.deepEqual(writes, [1, 2, 3, 4, 5, 6])
        assert.deepEqual(simulation.settings, {
            mhz: 144.500375,
            mode: 1,
            pump: true,
            name: 'Ü"',
            wake: 60,
            pin: "07",
        })

        moves(-5, "select", 5)
        logged()
        simulation.restart({ powerCut: true })
        simulation.run(2000)
        assert.deepEqual(rows(), [
            ">MHz      144.500375",
            " Mode           Heat",
            " Pump             On",
            ' Name             Ü"',
        ])
        assert.deepEqual(
            logged(),
            ["changed"],
            "onChange hears of the loaded value"
        )
    }
)

test("a stored value that is out of range or of the wrong kind gives the default, and a log line", async () => {
    const { rows, warnings } = await start({
        mhz: 99,
        mode: "Heat",
        pump: 1,
        name: null,
    })
    assert.deepEqual(rows(), DEFAULTS)
    assert.deepEqual(
        warnings.map(({ text }) => text),
        [
            'menu: setting "mhz" is ignored: it is 99; it must be a number from 144 to 146',
            'menu: setting "mode" is ignored: it is "Heat"; it must be a whole number from 0 to 1',
            'menu: setting "pump" is ignored: it is 1; it must be true or false, or see textItem',
            'menu: setting "name" is ignored: it is null; it must be one line of up to 2 characters',
        ]
    )
})

test("a program's own use of @devicescript/settings shares the values, and bad keys are refused", async () => {
    const keyed = (label, key) =>
        `{ label: "${label}", value: true, key: settingKey("${key}") }`
    const outcome = await run(
        rig,
        `${IMPORTS}
        import { readSetting, writeSetting } from "@devicescript/settings"
        await lcd.init()
        await writeSetting("level", 7)
        const menu = await startMenu(lcd, [{ label: "Level", value: 1, min: 0, max: 9, key: settingKey("level") }])
        console.log("loaded=" + menu.get("level"))
        await menu.set("level", 3)
        console.log("stored=" + await readSetting("level"))
        ${recordError("twice", `await startMenu(lcd, [${keyed("A", "k")}, { label: "Sub", items: [${keyed("B", "k")}] }])`)}
        ${recordError("long", `await startMenu(lcd, [${keyed("A", "fourteen-bytes")}])`)}`
    )
    assert.deepEqual(
        ["loaded", "stored", "twice", "long"].map(label =>
            valueOf(outcome, label)
        ),
        [
            7,
            3,
            'RangeError: menu: Sub: B: key is "k"; it must be other than that of A',
            'RangeError: menu: A: key is "fourteen-bytes"; it must be a string of 1 to 13 bytes',
        ]
    )
})
