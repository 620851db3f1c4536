// One program tries each set of controls in turn: a press of "next" starts the next menu.
import assert from "node:assert/strict"
import { before, describe, test } from "node:test"
import { parallel } from "../support/rigs.js"
import { run, VM_ONLY } from "../support/run.js"
import { CONTROLS, IMPORTS, operator } from "./scenes.js"

const SETS = {
    "two buttons": ["down", "select"],
    "two buttons, the other way": ["up", "select"],
    "three buttons": ["up", "down", "select"],
    "four buttons": ["up", "down", "select", "back"],
    "an encoder": ["encoder", "select"],
    "an encoder and a back button": ["encoder", "select", "back"],
}

const PROGRAM = `${IMPORTS}
    ${CONTROLS}
    const next = startButton({ name: "next", pin: pins.GP18 })
    function say(value: any) { console.log("" + value) }
    function tree(): MenuItem[] {
        return [
            { label: "Switch", value: false, onChange: say },
            { label: "Choice", choices: ["a", "b", "c"], value: 1, onChange: say },
            { label: "Number", value: 6.8, min: 0, max: 9, step: 0.1, onChange: say },
            { label: "Live", read: () => "42" },
            { label: "Hidden", action: () => say("hidden"), hidden: () => true },
            { label: "Locked", action: () => say("locked"), locked: () => true },
            timeItem({ label: "Time", value: 60, onChange: say }),
            textItem({ label: "Text", value: "", onChange: say }),
            pinItem({ label: "PIN", value: "77", onChange: say }),
            { label: "More", items: [
                { label: "Action", action: () => say("done") },
                { label: "Asks", confirm: true, action: () => say("sure") },
            ] },
        ]
    }
    await lcd.init()
    async function serve() {
        for (const controls of [${Object.values(SETS).map(names => `{ ${names} }`)}] as any[]) {
            const menu = await startMenu(lcd, tree(), controls)
            await next.down.wait()
            menu.stop()
        }
        let presses = 0
        down.down.subscribe(() => { presses++ })
        const menu = await startMenu(
            lcd,
            [{ label: "Wide", value: 0, min: 0, max: 10000, onChange: async () => await ds.sleep(2000) }, { label: "Own", read: () => presses }],
            { up, down, select, encoder }
        )
        await next.down.wait()
        menu.setBacklightTimeout(3000)
    }
    serve.start()`

describe("stock controls", VM_ONLY, () => {
    let simulation, press, turn, selected, logged, glass
    before(async () => {
        const rig = parallel({
            columns: 20,
            rows: 4,
            bus: { backlight: "GP6" },
        })
        ;({ simulation } = await run(rig, PROGRAM, { thenMs: 100 }))
        ;({ press, turn, selected, logged, glass } = operator(simulation))
    })

    for (const [title, names] of Object.entries(SETS))
        test(`every kind of item, with ${title}`, t => {
            t.after(() => press("next", 300))
            const has = name => names.includes(name)
            const forward =
                button =>
                (count = 1) => {
                    if (has("encoder")) return turn(count)
                    for (let i = 0; i < count; i++)
                        press(has(button) ? button : names[0])
                }
            const [next, raise] = [forward("down"), forward("up")]
            const select = () => press("select")
            const cancel = () =>
                has("back") ? press("back") : press("select", 1200)
            /** Selects the item, and then confirms each of its fields after so many steps. */
            function use(...fields) {
                select()
                for (const steps of fields) {
                    raise(steps)
                    select()
                }
            }

            function useNext(...fields) {
                next()
                use(...fields)
            }

            use()
            useNext(1)
            useNext()
            raise(2)
            assert.equal(selected(), ">Number [7.0]")
            cancel()
            assert.equal(selected(), ">Number 6.8")
            use(3)
            useNext()
            assert.equal(selected(), ">Live 42")
            useNext()
            assert.equal(selected(), "#Locked")
            useNext(1, 2)
            useNext(2, 1, 0)
            useNext(1, 2)
            useNext()
            use()
            useNext(0)
            use(1)
            if (has("back")) press("back")
            else useNext()
            assert.equal(selected(), ">More →")
            assert.deepEqual(logged(), [
                "true",
                "2",
                "7.1",
                "122",
                "BA",
                "12",
                "done",
                "sure",
            ])

            // With one button, the way to an earlier item is round the end.
            next()
            const oneWay = names.length === 2 && !has("encoder")
            assert.equal(selected(), oneWay ? ">Switch On" : ">More →")
        })

    const draft = () => Number(selected().match(/\[(\d+)\]/)[1])

    /** How far `operate` raises the number that is being edited. */
    function gain(operate) {
        const before = draft()
        operate()
        return draft() - before
    }

    test("a held button repeats, speeds up, and stops when it is let go", () => {
        press("select")
        assert.equal(
            gain(() => press("up", 450)),
            1
        )
        const [short, long] = [1500, 4500].map(ms =>
            gain(() => press("up", ms))
        )
        assert.ok(short >= 5 && short <= 10, `${short} in 1.5 s`)
        assert.ok(long > 500, `${long} in 4.5 s`)
        assert.equal(
            gain(() => simulation.run(1000)),
            0
        )
    })

    test("a knob counts each click, and a spin counts for more", () => {
        assert.equal(
            gain(() => turn(30)),
            30
        )
        assert.equal(
            gain(() => turn(-4, 15)),
            -4
        )
        const spun = gain(() => turn(30, 15))
        assert.ok(spun > 200, `${spun} for 30 clicks`)
        assert.equal(
            gain(() => turn(-1)),
            -1
        )
    })

    test("a slow press confirms, and input goes on while onChange takes its time", () => {
        const value = draft()
        press("select", 700)
        assert.equal(selected(), `>Wide ${value}`)
        press("down")
        simulation.run(1100)
        assert.equal(
            selected(),
            ">Own 1",
            "the program's own handler hears the button too"
        )
        press("up")
    })

    test("a press that wakes the display does nothing else, however long it is", () => {
        press("select")
        press("next")
        for (const wake of [
            () => press("up", 1200),
            () => press("select"),
            () => press("select", 1200),
            () => turn(1),
        ]) {
            simulation.run(3200)
            assert.equal(glass().backlight, false)
            assert.equal(gain(wake), 0)
            assert.equal(glass().backlight, true)
        }
        assert.deepEqual(simulation.circuit.violations, [])
    })
})
