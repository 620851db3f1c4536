import assert from "node:assert/strict"
import { test } from "node:test"
import { lcm0826b, parallel } from "../support/rigs.js"
import { linesOf, mark, record, run, sent, valueOf } from "../support/run.js"

const ICONS = [
    "heat",
    "flow",
    "remaining",
    "total",
    "supply",
    "return",
    "kilo",
    "wattHours",
    "megajoules",
    "cubicMetres",
    "per",
    "hour",
    "celsius",
    "error",
]
const OVERFLOW = "--------"
const chipOf = ({ simulation }) => simulation.circuit.chip("meter")

/** Makes each call in turn, and returns the glass after each. */
async function glassAfter(calls, rig = lcm0826b()) {
    const body = calls.map((call, i) => `await meter.${call}; ${mark("#" + i)}`)
    const outcome = await run(rig, `await meter.init()\n${body.join("\n")}`)
    return calls.map((_, i) => outcome.at("#" + i).glass.meter)
}

async function assertTexts(cases, rig) {
    const glasses = await glassAfter(Object.keys(cases), rig)
    assert.deepEqual(
        glasses.map(({ text }) => text.trimStart()),
        Object.values(cases)
    )
}

test("text is right-aligned, and a point takes no digit", async () => {
    const [glass] = await glassAfter(['show("17.40")'])
    assert.deepEqual(glass.digits, [0, 0, 0, 0, 0x06, 0x07 | 0x80, 0x66, 0x3f])
    await assertTexts({
        'show("1234.5678")': "1234.5678",
        'show("-90,5")': "-90.5",
        'show("1.2.3.4.5")': "1.2.3.4.5",
        'show(".25")': ".25",
        'show("")': "",
        'show("123456789")': OVERFLOW,
        'show(repeat("8", 10000))': OVERFLOW,
    })
})

test("show sets the module up if need be, and still the last call wins", async () => {
    const outcome = await run(
        lcm0826b(),
        `async function writer(text: string) { await meter.show(text) }
        writer.start("1"); writer.start("2")`,
        { thenMs: 600 }
    )
    assert.equal(outcome.glass.meter.text, "       2")
})

test("letters have their usual shapes", async () => {
    const glasses = await glassAfter(['show("AbCdEFHL")', 'show("nortUy_°")'])
    assert.deepEqual(
        glasses[0].digits,
        [0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71, 0x76, 0x38]
    )
    assert.deepEqual(
        glasses[1].digits,
        [0x54, 0x5c, 0x50, 0x78, 0x3e, 0x6e, 0x08, 0x63]
    )
})

test("numbers are rounded to all eight digits, or overflow", () =>
    assertTexts({
        "showNumber(1234.5678, 4)": "1234.5678",
        "showNumber(9999.99994, 4)": "9999.9999",
        "showNumber(9999.99996, 4)": OVERFLOW,
        "showNumber(99999999.4, 0)": "99999999",
        "showNumber(99999999.5, 0)": OVERFLOW,
        "showNumber(-9999999, 0)": "-9999999",
        "showNumber(-10000000, 0)": OVERFLOW,
        "showNumber(1.005, 2)": "1.00",
        "showNumber(2.5, 0)": "3",
        "showNumber(-0.004, 2)": "0.00",
        "showNumber(NaN, 1)": OVERFLOW,
        "showNumber(-Infinity)": OVERFLOW,
        "showNumber(1e21)": OVERFLOW,
        "showNumber(17.4)": "17.4",
        "showNumber(1200)": "1200",
        "showNumber(1 / 3)": "0.3333",
        "showNumber(1234567.891)": "1234567.9",
    }))

test("each raw segment lights alone", async () => {
    const patterns = [0, 1, 2, 3, 4, 5, 6, 7].map(turn =>
        [0, 1, 2, 3, 4, 5, 6, 7].map(
            digit =>
                (1 << ((digit + turn) % 8)) &
                (digit >= 3 && digit < 7 ? 0xff : 0x7f)
        )
    )
    const glasses = await glassAfter(
        patterns.map(digits => `showSegments([${digits}])`)
    )
    assert.deepEqual(
        glasses.map(({ digits }) => digits),
        patterns
    )
})

test("each of the 14 icons lights alone, and leaves the digits", async () => {
    const glasses = await glassAfter([
        'show("8888.8.8.8.8")',
        ...ICONS.map(icon => `setIcons(["${icon}"])`),
    ])
    assert.deepEqual(
        glasses.map(({ icons }) => icons),
        [[], ...ICONS.map(icon => [icon])]
    )
    assert.deepEqual(
        new Set(glasses.map(({ text }) => text)),
        new Set(["8888.8.8.8.8"])
    )
})

test("a unit replaces the last one and keeps the other icons; clear blanks all", async () => {
    const glasses = await glassAfter([
        'setIcon("total", true)',
        'setUnit("kWh")',
        'setUnit("m³/h")',
        'setUnit("MJ/h")',
        'setUnit("°C")',
        'show("1")',
        'setIcon("total", false)',
        "clear()",
    ])
    assert.deepEqual(
        glasses.map(({ icons }) => icons.toSorted().join(" ")),
        [
            "total",
            "kilo total wattHours",
            "cubicMetres hour per total",
            "hour megajoules per total",
            "celsius total",
            "celsius total",
            "celsius",
            "",
        ]
    )
    assert.equal(glasses.at(-1).text.trim(), "")
})

test("only the nibbles that differ are sent, and the lines idle high", async () => {
    const outcome = await run(
        lcm0826b(),
        `await meter.init(); await meter.show("1740.8"); ${mark("first")}
        await meter.show("1740.8"); ${mark("same")}
        await meter.show("1740.0"); ${mark("changed")}`,
        { thenMs: 50 }
    )
    assert.deepEqual(outcome.at("same").transfers, [])
    assert.deepEqual(sent(outcome.at("changed"), "data"), [0b1011])
    const { circuit, timeMs } = outcome.simulation
    assert.deepEqual(
        ["GP17", "GP18", "GP19"].map(pin => circuit.level(pin, timeMs * 1e6)),
        [1, 1, 1]
    )
})

for (const options of [
    { oscillator: "crystal" },
    { bitOrder: "lsb" },
    { clockEdge: "falling" },
    { continuousWrites: true },
    { bitOrder: "lsb", clockEdge: "falling", continuousWrites: true },
    { wired: { continuousWrites: false } },
])
    test(`it writes and reads with ${JSON.stringify(options)}`, async () => {
        const outcome = await run(
            lcm0826b(options),
            `await meter.init(); await meter.show("-123.4567"); await meter.setUnit("MJ")
            ${record("ram", "await meter.readRam(0, 19)")}`
        )
        assert.deepEqual(
            [outcome.glass.meter.text, outcome.glass.meter.icons],
            ["-123.4567", ["megajoules"]]
        )
        assert.deepEqual(valueOf(outcome, "ram"), [
            ...chipOf(outcome).ram.slice(0, 19),
        ])
        assert.equal(
            chipOf(outcome).usesCrystal,
            options.oscillator === "crystal"
        )
    })

for (const continuousWrites of [false, true])
    test(`the six access modes work ${continuousWrites ? "in one frame" : "a frame each"}`, async () => {
        const outcome = await run(
            lcm0826b({ continuousWrites }),
            `await meter.init()
            await meter.access("write", 3, [1, 2, 3, 4, 5, 6])
            ${record("read", 'await meter.access("read", 4, [0, 0])')}
            ${record("read-write", 'await meter.access("read-write", 3, [9, 8])')}
            ${record("write-read", 'await meter.access("write-read", 5, [7, 6])')}
            await meter.access("write-fixed", 7, [1, 15])
            ${record("read-fixed", 'await meter.access("read-fixed", 7, [0, 0])')}
            await meter.refresh()
            ${record("all", "await meter.readRam(3, 6)")}
            await meter.show("5")`
        )
        assert.deepEqual(
            ["read", "read-write", "write-read", "read-fixed", "all"].map(
                label => valueOf(outcome, label)
            ),
            [
                [2, 3],
                [1, 2],
                [7, 6],
                [15, 15],
                [9, 8, 7, 6, 15, 6],
            ]
        )
        assert.equal(outcome.glass.meter.text, "       5")
    })

test("standby blanks the glass, and wake shows what came meanwhile", async () => {
    const glasses = await glassAfter([
        "standby()",
        'show("42")',
        "refresh()",
        "wake()",
        "reset()",
    ])
    assert.deepEqual(
        glasses.map(({ on }) => on),
        [false, false, false, true, true]
    )
    assert.deepEqual(
        glasses.slice(3).map(({ text }) => text.trim()),
        ["42", "42"]
    )
})

test("the INT pin runs at each of the four rates, and stops", async () => {
    const rates = [48, 12, 3, 1.5, 0]
    const outcome = await run(
        lcm0826b({ wired: { int: "GP20" } }),
        `await meter.init()
        pins.GP20.setMode(ds.GPIOMode.InputPullUp)
        for (const hz of [${rates}]) {
            await meter.setTimer(hz as any)
            await ds.sleep(5)
            let edges = 0
            let level = pins.GP20.value
            for (const end = ds.millis() + 2000; ds.millis() < end; await ds.sleep(3))
                if (pins.GP20.value !== level) { level = 1 - level; edges++ }
            console.log(hz + "=" + edges)
        }`
    )
    for (const hz of rates) {
        const edges = valueOf(outcome, String(hz))
        assert.ok(
            Math.abs(edges - 4 * hz) <= 1 + hz / 10,
            `${edges} edges at ${hz} Hz`
        )
    }
})

test("its clock can be an HD44780's RS", async () => {
    const outcome = await run(
        [parallel({ rw: true }), lcm0826b({ ck: "GP8" })],
        `async function count() { await meter.init(); for (let i = 0; i <= 30; i++) await meter.showNumber(i * 111) }
        count.start()
        await lcd.init()
        for (let i = 0; i <= 30; i++) { await lcd.show("Turn " + i); await ds.sleep(10) }`,
        { thenMs: 500 }
    )
    assert.deepEqual(
        [linesOf(outcome)[0], outcome.glass.meter.text],
        ["Turn 30", "    3330"]
    )
    const { circuit, timeMs } = outcome.simulation
    assert.equal(circuit.level("GP8", timeMs * 1e6), 1)
})

test("init ends standby and resets the timer", async () => {
    const outcome = await run(
        lcm0826b(),
        `await meter.init(); await meter.setTimer(3); await meter.standby(); await meter.init(); await meter.show("12")`
    )
    assert.deepEqual(
        [outcome.glass.meter.text.trim(), chipOf(outcome).timerHz],
        ["12", 48]
    )
})
