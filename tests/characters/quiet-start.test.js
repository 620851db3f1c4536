import assert from "node:assert/strict"
import { test } from "node:test"
import {
    aip31068,
    backpack,
    lcm0826b,
    mcp23008,
    parallel,
    plate,
    splc792a,
    st7032,
} from "../support/rigs.js"
import { faultsAt, mark, run } from "../support/run.js"

const LIT = { bus: { backlight: "GP15" } }
const RIGS = [
    parallel(LIT),
    parallel({ bits: 8, rw: true, ...LIT }),
    backpack(),
    splc792a({ reset: "GP16" }),
    mcp23008(),
    plate(),
    aip31068({ rgb: "grove-v5" }),
    st7032({ supply: 5 }),
]
const rows = ({ glass }) => glass.lcd.text.map(row => row.trimEnd())
const meanings = ({ transfers }) =>
    transfers.map(({ meaning }) => meaning).join("\n")

/** Runs `body` with a driver that is new, as after a restart of the board. */
const anew = (rig, body) => `{ ${rig.code}\n${body} }\n`

/** Records each change of a property of the glass, between the marks "watch" and "enough". */
function watching(property, name = "lcd") {
    const seen = new Set()
    let on = false
    return {
        seen,
        setUp({ circuit }) {
            const look = () =>
                on && seen.add(String(circuit.glasses()[name][property]))
            circuit.onTransfer(look)
            const { drive, i2c } = circuit
            const { write } = i2c
            circuit.drive = (...args) => (drive.apply(circuit, args), look())
            i2c.write = (...args) => [write.apply(i2c, args), look()][0]
        },
        onLog(text) {
            if (text === "watch" || text === "enough") on = text === "watch"
        },
    }
}

for (const rig of RIGS) {
    test(`${rig.title}: keep leaves the old text until the first drawing, which is wholly right`, async () => {
        const old = `await lcd.show("Kocioł 21.5°C on\\n0123456789abcdef");`
        const firsts = {
            // "°" is the inverse of a blank, which a lazy way of forgetting would miss.
            'show("°ż")': ["°ż", ""],
            'show("")': ["", ""],
            'showAt(2, 1, "field")': ["", "  field"],
            'print("hi")': ["hi", ""],
        }
        const calls = Object.keys(firsts)
        const outcome = await run(
            rig,
            anew(
                rig,
                `await lcd.init({ keep: true }); ${old} ${mark("fresh")}`
            ) +
                anew(
                    rig,
                    `await lcd.init({ keep: true }); await lcd.defineGlyph("♥", [1, 2, 3, 4, 5, 6, 7])
                    lcd.keepAlive(20); await ds.sleep(100); lcd.keepAlive(0); await lcd.refresh(); ${mark("waited")}`
                ) +
                calls
                    .map((call, i) =>
                        anew(
                            rig,
                            `${mark(`before ${i}`)} await lcd.init({ keep: true }); ${mark(`kept ${i}`)}
                            await lcd.${call}; ${mark(`drawn ${i}`)} ${old}`
                        )
                    )
                    .join(""),
            {
                onLog: faultsAt({
                    "before 1": rig.display.chip.startsWith("hd44780")
                        ? { kind: "stray-pulse", rs: 0, value: 0 }
                        : [],
                }),
            }
        )
        const OLD = ["Kocioł 21.5°C on", "0123456789abcdef"]
        assert.deepEqual(rows(outcome.at("fresh")), OLD)
        assert.ok(outcome.at("fresh").glass.lcd.on)
        assert.deepEqual(rows(outcome.at("waited")), OLD)
        calls.forEach((call, i) => {
            assert.deepEqual(rows(outcome.at(`kept ${i}`)), OLD)
            assert.doesNotMatch(
                meanings(outcome.at(`kept ${i}`)),
                /clear|display off/i
            )
            assert.deepEqual(rows(outcome.at(`drawn ${i}`)), firsts[call], call)
        })
    })

    test(`${rig.title}: standby is dark and silent, and wake shows what was drawn meanwhile`, async () => {
        const outcome = await run(
            rig,
            `await lcd.init(); await lcd.show("Day"); lcd.keepAlive(50)
            await lcd.standby(); await lcd.show("Nóż"); await lcd.setDisplay(true); await lcd.setBacklight(true)
            ${mark("asleep")} await ds.sleep(300); ${mark("slept")} await ds.sleep(100)
            await lcd.wake(); ${mark("awake")} await ds.sleep(150); ${mark("tended")}`,
            { onLog: faultsAt({ slept: { kind: "power-cut", forMs: 20 } }) }
        )
        const { on, backlight, volts } = outcome.at("asleep").glass.lcd
        assert.equal(on, false)
        // A chip-on-glass module has no line for its backlight, but a voltage to switch off.
        if (volts === undefined) assert.equal(backlight, false)
        else assert.equal(volts, 0)
        assert.deepEqual(outcome.at("slept").transfers, [])
        const awake = outcome.at("awake")
        assert.deepEqual(rows(awake), ["Nóż", ""])
        assert.ok(awake.glass.lcd.on && awake.glass.lcd.backlight)
        assert.ok(outcome.at("tended").transfers.length > 0)
    })
}

for (const rig of [
    parallel(LIT),
    backpack(),
    backpack({ wired: { pinMap: "mjkdz" } }),
    mcp23008(),
    plate(),
    aip31068({ rgb: "waveshare" }),
])
    test(`${rig.title} ${rig.display.pinMap ?? ""}: a dark start never lights the backlight`, async () => {
        const watch = watching("backlight")
        const outcome = await run(
            rig,
            `await lcd.init(); await lcd.setBacklight(false); ${mark("watch")}` +
                anew(
                    rig,
                    `await lcd.init({ backlight: false }); await lcd.show("Dark"); await lcd.refresh()`
                ) +
                anew(
                    rig,
                    `await lcd.init({ keep: true, backlight: false }); ${mark("enough")}
                    await lcd.setBrightness(0.01); ${mark("dim")}
                    await lcd.setBrightness(0); ${mark("off")}
                    await lcd.init()`
                ),
            watch
        )
        assert.deepEqual([...watch.seen], ["false"])
        assert.deepEqual(rows(outcome.at("enough")), ["Dark", ""])
        assert.equal(outcome.at("dim").glass.lcd.backlight, true)
        assert.equal(outcome.at("off").glass.lcd.backlight, false)
        assert.equal(outcome.glass.lcd.backlight, true)
    })

test("LCM0826B: keep leaves the old digits until the first drawing", async () => {
    const rig = lcm0826b()
    const watch = watching("text", "meter")
    const outcome = await run(
        rig,
        `await meter.init({ keep: true }); await meter.show("1740.25"); await meter.setUnit("kWh"); ${mark("watch")}` +
            anew(
                rig,
                `await meter.init({ keep: true }); meter.keepAlive(20); await ds.sleep(100); meter.keepAlive(0)
                ${mark("enough")} await meter.show("7")`
            ),
        watch
    )
    assert.deepEqual([...watch.seen], ["  1740.25"])
    assert.deepEqual(outcome.at("enough").glass.meter.icons.toSorted(), [
        "kilo",
        "wattHours",
    ])
    const { text, icons, on } = outcome.glass.meter
    assert.deepEqual(
        { text, icons, on },
        { text: "       7", icons: [], on: true }
    )
})
