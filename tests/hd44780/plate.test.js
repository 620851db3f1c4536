import assert from "node:assert/strict"
import { test } from "node:test"
import { plate } from "../support/rigs.js"
import { linesOf, mark, run } from "../support/run.js"

test("the backlight takes the nearest of seven colours, and keeps it while off", async () => {
    const COLORS = [
        [
            [255, 0, 0],
            [255, 0, 0],
        ],
        [
            [0, 0, 10],
            [0, 0, 255],
        ],
        [
            [255, 165, 20],
            [255, 255, 0],
        ],
        [
            [0, 0, 0],
            [0, 0, 0],
        ],
        [
            [40, 200, 200],
            [0, 255, 255],
        ],
    ]
    const outcome = await run(
        plate(),
        `await lcd.init(); ${mark("init")} await lcd.show("Colours")
        ${COLORS.map(([given]) => `await lcd.setColor(${given}); ${mark(String(given))}`).join("")}
        await lcd.setBacklight(false); await lcd.setColor(255, 0, 255); await lcd.show("Dark"); ${mark("off")}
        await lcd.setBrightness(0.1)`
    )
    const colorAt = label => outcome.at(label).glass.lcd.color
    assert.deepEqual(colorAt("init"), [255, 255, 255])
    for (const [given, seen] of COLORS)
        assert.deepEqual(colorAt(String(given)), seen)
    assert.deepEqual(colorAt("off"), [0, 0, 0])
    assert.deepEqual(
        [outcome.glass.lcd.color, outcome.glass.lcd.brightness],
        [[255, 0, 255], 1]
    )
    assert.deepEqual(linesOf(outcome), ["Dark", ""])
})

test("the buttons are roles: no tap is missed while drawing, and no fault presses one", async () => {
    const NAMES = ["select", "right", "down", "up", "left"]
    const outcome = await run(
        plate({ kHz: 100 }),
        `const buttons: any = await startPlateButtons(lcd)
        function watch(name: string) {
            const button: ds.Button = buttons[name]
            button.down.subscribe(() => console.debug(name + " down"))
            button.up.subscribe(() => console.debug(name + " up"))
            button.hold.subscribe(() => console.debug(name + " hold"))
        }
        const names = ${JSON.stringify(NAMES)}
        for (const name of names) watch(name)
        await buttons.left.reading.read()
        let n = 0
        async function draw(ms: number) {
            for (const end = ds.millis() + ms; ds.millis() < end; ) await lcd.show(repeat("" + (n++ & 7), 16))
        }
        for (const name of names) { console.log("press " + name + " 60"); await draw(150) }
        console.log("press up 700"); await ds.sleep(100)
        console.debug("reading " + Math.round(await buttons.up.reading.read())); await ds.sleep(750)
        lcd.keepAlive(200)
        console.log("fault scramble"); await ds.sleep(400)
        console.log("fault unplug"); await ds.sleep(900)
        console.log("press select 60"); await ds.sleep(200)`,
        {
            onLog(text, simulation) {
                const [verb, name, ms] = text.split(" ")
                if (verb === "press") simulation.press(name, Number(ms))
                if (verb === "fault")
                    simulation.inject({
                        display: "lcd",
                        kind: name,
                        forMs: 100,
                    })
            },
        }
    )
    const tap = name => [`${name} down`, `${name} up`]
    assert.deepEqual(
        outcome.log
            .filter(({ level }) => level === "debug")
            .map(({ text }) => text),
        [
            ...NAMES.flatMap(tap),
            "up down",
            "reading 1",
            "up hold",
            "up up",
            ...tap("select"),
        ]
    )
    assert.match(linesOf(outcome)[0], /^(\d)\1{15}$/)
})

test("the buttons work a menu", async () => {
    const outcome = await run(
        plate(),
        `import { startMenu } from "devicescript-lcd"
        const buttons = await startPlateButtons(lcd)
        const onChange = (value: number) => console.debug("set " + value)
        await startMenu(lcd, [{ label: "Pump", value: false }, { label: "Heat", value: 20, min: 5, max: 30, onChange }], buttons)
        await buttons.left.reading.read()
        for (const name of ["down", "select", "up", "select"]) { console.log(name); await ds.sleep(200) }`,
        {
            onLog: (text, simulation) =>
                text.includes(" ") || simulation.press(text, 60),
        }
    )
    assert.equal(outcome.log.at(-1).text, "set 21")
})
