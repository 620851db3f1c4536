// Written against c77e696, as its users would. Add to it, never change it.
import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { test } from "node:test"
import { fileURLToPath } from "node:url"
import { simulate } from "devicescript-lcd/testing"

const here = name => fileURLToPath(new URL(name, import.meta.url))
const project = here("../../..")
const program = name => `tests/release/first/${name}.ts`
const rows = glass => glass.lines.map(line => line.trimEnd())

test("every call and option of the character displays", async () => {
    let started
    const { at, log, violations, transfers, simulation } = await simulate({
        project,
        program: program("characters"),
        wiring: here("bench.wiring.json"),
        engine: "vm",
        speed: 1,
        thenMs: 10,
        limitMs: 30_000,
        setUp: running => (started = running.timeMs),
        onLog(text, running) {
            if (text === "scramble")
                running.inject({ display: "lcd", kind: "scramble", seed: 1 })
        },
    })
    const lcdAt = text => at(text).glass.lcd
    assert.deepEqual(violations, [])
    assert.ok(started < 1)
    assert.deepEqual(
        Object.entries(at("sizes").glass).map(
            ([name, glass]) => `${name} ${glass.lines[0].slice(0, 4)}`
        ),
        ["wide 40x4", "lcd 16x2", "named 16x1", "spelled 8x1 ", "cog 16x2"]
    )
    assert.equal(rows(lcdAt("sizes"))[0], "16x2 5°C")
    assert.deepEqual(rows(lcdAt("wrapped")), [
        " The boiler is",
        "   warming up",
    ])
    assert.deepEqual(rows(lcdAt("fields")), [
        "             cba",
        " 71.8 --      on",
    ])
    assert.deepEqual(lcdAt("glyphs").dots[0][0], [1, 2, 4, 8, 16, 8, 4, 2])
    assert.deepEqual(lcdAt("glyphs").dots[0][1], [31, 0, 31, 0, 31, 0, 31, 0])
    assert.match(lcdAt("glyphs").lines[0], /^[\ue000-\ue007]{3}\? /)
    assert.equal(rows(lcdAt("widgets"))[0].slice(0, 4), "██  ")
    assert.ok(rows(lcdAt("big")).every(row => row.length > 0))
    assert.deepEqual(rows(lcdAt("marquee")), ["beside", "  bcde"])
    assert.deepEqual(rows(lcdAt("stopped")), ["beside", "  ok"])
    assert.deepEqual(rows(lcdAt("printed")), ["  PIN", " A°"])
    assert.deepEqual(lcdAt("printed").codes[1].slice(1, 3), [0x41, 0xdf])
    assert.deepEqual(lcdAt("printed").cursor, {
        column: 5,
        row: 1,
        line: true,
        blink: true,
    })
    assert.deepEqual(rows(lcdAt("leftward")), [" PIN          ba", "A°"])
    assert.deepEqual(lcdAt("healed").lines, lcdAt("leftward").lines)

    const { wide, cog } = at("volts 6.0 1").glass
    assert.deepEqual([wide.on, wide.backlight], [false, false])
    assert.deepEqual([cog.doubleHeight, cog.icons[2]], [true, 0x11])
    assert.deepEqual(rows(at("served Served").glass.named), ["Served"])
    const texts = log.map(line => line.text)
    for (const text of [
        "address 39 2",
        "fallbacks ☃",
        "read 67 40 64",
        "range true",
        "driver true",
        "tested true true true",
    ])
        assert.ok(texts.includes(text), `${text} in ${texts.join("\n")}`)

    assert.ok(at("wrapped").transfers.length < transfers.length)
    const { timeMs } = simulation
    simulation.run(50)
    assert.ok(simulation.timeMs >= timeMs + 50)
    assert.deepEqual(
        simulation.circuit.glasses().lcd.lines,
        lcdAt("healed").lines
    )
})

test("every call and option of the LCM0826B", async () => {
    const { at, violations } = await simulate({
        project,
        program: program("meter"),
        wiring: JSON.parse(readFileSync(here("meter.wiring.json"), "utf8")),
    })
    const meterAt = text => at(text).glass.meter
    assert.deepEqual(violations, [])
    assert.deepEqual(meterAt("text").digits.slice(2, 5), [0, 0x76, 0x79])
    assert.equal(meterAt("number").text, "  1740.25")
    assert.deepEqual(meterAt("number").icons.toSorted(), [
        "heat",
        "kilo",
        "wattHours",
    ])
    assert.equal(meterAt("standby").on, false)
    assert.equal(meterAt("segments").text, "12      ")
    assert.equal(meterAt("ram 5 5").on, true)
    assert.equal(meterAt("served").text, "     17.5")
    assert.deepEqual(meterAt("served").icons, ["flow"])
})

test("a bus of the user's own, on the package's wiring", async () => {
    const { glass, log, violations } = await simulate({
        project,
        source: readFileSync(here("own-bus.ts"), "utf8"),
        forMs: 1000,
    })
    assert.deepEqual(violations, [])
    assert.deepEqual(rows(glass.lcd), ["Own bus, 4 bits", "21.5°C"])
    assert.deepEqual(
        log
            .map(line => line.text)
            .filter(text => text.startsWith("light"))
            .slice(-2),
        ["light true", "light false"]
    )
})

test("the boards' pin names", () => {
    const names =
        "LCD_E LCD_D4 LCD_D5 LCD_D6 LCD_D7 RS_CK METER_CS METER_CD".split(" ")
    const numbers = {
        pico: [9, 10, 11, 12, 13, 8, 17, 19],
        esp32: [27, 32, 33, 25, 26, 18, 19, 23],
        esp32c3: [10, 0, 1, 3, 21, 4, 5, 20],
    }
    for (const [board, expected] of Object.entries(numbers)) {
        const { pins } = JSON.parse(
            readFileSync(
                here(`../../../boards/lcd_${board}.board.json`),
                "utf8"
            )
        )
        assert.deepEqual(
            names.map(name => pins[name]),
            expected
        )
    }
})
