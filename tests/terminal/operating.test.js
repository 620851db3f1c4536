import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { devsLcd, RUNTIME, succeeded, WITH_RUNTIME } from "../cli/command.js"
import { writeFiles } from "../cli/scratch.js"
import { thermostatProject, WITH_EXTRAS } from "../cli/whole-device.js"
import { inTerminal, WITH_TMUX } from "./tmux.js"

const STORED = ".devicescript/settings/src-main.ts.json"
const storedIn = (project, file) =>
    JSON.parse(readFileSync(join(project, file))).settings

test(
    "a whole device is operated by its keys, and keeps its setting",
    WITH_TMUX,
    async t => {
        const project = thermostatProject({
            "src/main.ts": WITH_EXTRAS,
            [STORED]: { settings: { target: 19 } },
        })
        const { shows, press } = inTerminal(t, project, "sim")
        await shows(/Target 19\.0°C[^]*○ heater off/)
        await shows(
            /\[↑\] up.*\[↓\] down.*\[Enter\] select.*\[← →\] knob 0[^]*\[- \+\] room 21 °C/
        )

        press("Up", "Up", "Up", "Down", "Right", "Right", "Left", "-", "-", "1")
        await shows(
            /Room 20\.0°C[^]*Target 21\.5°C[^]*Select to save[^]*● heater on +● porch 40%/
        )
        press("Space", "Enter")
        await shows(/Saved[^]*● alarm 440 Hz[^]*select ●/)
        press("Enter")
        await shows(/select ○[^]*note: The role "Wifi0" is still unbound/)
        assert.deepEqual(storedIn(project, STORED), { target: 21.5 })

        press("Up", "r")
        await shows(/Target 21\.5°C[^]*alarm silent[^]*knob 0/)
        writeFiles(project, {
            "src/main.ts": WITH_EXTRAS.replace("`Room", "`Hall"),
        })
        await shows(/Hall 20\.0°C[^]*Target 21\.5°C[^]*Saved/)

        const data = ["GP10", "GP11", "GP12", "GP13"]
        const displays = [
            {
                chip: "hd44780",
                columns: 20,
                rows: 4,
                rs: "GP8",
                e: "GP7",
                data,
            },
        ]
        writeFiles(project, { "lcd.wiring.json": { version: 1, displays } })
        await shows(/note: lcd: [^]*GP7/)
        displays[0].e = "GP9"
        writeFiles(project, { "lcd.wiring.json": { version: 1, displays } })
        await shows(/Target 21\.5°C/)

        press("W")
        await shows(/Hall 20\.0°C[^]*Target 20\.0°C/)
        press("q")
        await shows(/status 0/)
    }
)

const SCRIPT =
    "--input room:set=18.5@0s --input GP14:press@2.5s --input knob:turn=-7@2.5s " +
    "--input select:press@2.5s+300ms --input restart@4s"

for (const [engine, options] of [
    ["vm", {}],
    ["pico", WITH_RUNTIME],
])
    test(
        `timed inputs operate it on the ${engine} engine, and --json has the outputs`,
        options,
        async () => {
            const project = thermostatProject({
                [STORED]: { settings: { target: 5 } },
            })
            const line = `sim --engine ${engine} --for 6.5s --json ${SCRIPT}`
            const result = JSON.parse(
                succeeded(
                    await devsLcd(project, line, { DEVS_LCD_RUNTIME: RUNTIME })
                ).stdout
            )
            assert.deepEqual(
                result.glass.lcd.text.map(row => row.trim()),
                ["Room 18.5°C", "Target 17.5°C", "Heater off", "Saved"]
            )
            assert.deepEqual(result.outputs, { heater: 0 })
            assert.deepEqual(
                result.outputChanges.map(
                    ({ name, value }) => `${name} ${value}`
                ),
                ["heater 1", "heater 0"]
            )
            assert.deepEqual(
                result.inputs.map(({ timeMs }) => Math.round(timeMs)),
                [0, 2500, 2500, 2500, 4000]
            )
            assert.equal(
                result.log.filter(({ text }) => text === "ready").length,
                2
            )
            assert.deepEqual(
                [result.settings, result.notes],
                [{ target: 17.5 }, []]
            )
            assert.deepEqual(
                storedIn(project, STORED),
                { target: 5 },
                "neither read nor written"
            )
        }
    )

test("a bounded run tells of inputs, outputs and a starved loop, and keeps --settings", async () => {
    const project = thermostatProject({
        "kept.json": { settings: { target: 5 } },
        "src/main.ts": `${WITH_EXTRAS}
        down.down.subscribe(async () => {
            for (let level = 0; ; level = 1 - level) {
                for (let i = 0; i < 50; i++) pins.GP20.write(level)
                await ds.sleep(0)
            }
        })`,
    })
    const { status, stdout, stderr } = await devsLcd(
        project,
        "sim --for 7.5s --settings kept.json --wipe-settings --input room:set=18@0s --input up:press@1s --input select:press@1s --input down:press@2s"
    )
    assert.match(
        stdout,
        /output heater on\n[^]*1000\.0\d+ ms {2}input up:press@1s\n/
    )
    assert.equal(stdout.match(/output GP20 (high|low)/g).length, 100)
    assert.match(
        stdout,
        /┘\n● heater on .*\n.*notes?, the main loop was starved\n$/
    )
    assert.match(stderr, /^note: .*ESP32/m)
    assert.equal(status, 1)
    assert.deepEqual(storedIn(project, "kept.json"), { target: 21 })
})
