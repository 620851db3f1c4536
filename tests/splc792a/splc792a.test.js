import assert from "node:assert/strict"
import { test } from "node:test"
import { splc792a } from "../support/rigs.js"
import {
    artOf,
    linesOf,
    mark,
    record,
    run,
    sent,
    valueOf,
} from "../support/run.js"

const chipOf = ({ simulation }) => simulation.circuit.chip("lcd")
const assertNear = (actual, expected, within) =>
    assert.ok(
        Math.abs(actual - expected) <= within,
        `${actual} is not near ${expected}`
    )

test("the defaults are this glass's 6.0 V and 1/4 bias", async () => {
    const outcome = await run(
        splc792a(),
        `await lcd.init(); ${record("volts", "lcd.volts()")}`
    )
    const { ratioIndex, contrast, quarterBias, boosterOn, instructionTable } =
        chipOf(outcome)
    assert.deepEqual(
        [ratioIndex, contrast, quarterBias, boosterOn],
        [5, 29, true, true]
    )
    assert.equal(Number(instructionTable), 0)
    assertNear(outcome.glass.lcd.volts, 6, 0.015)
    assertNear(valueOf(outcome, "volts"), outcome.glass.lcd.volts, 0.001)
})

test("the options reach the chip", async () => {
    const rig = splc792a({
        address: 0x3c,
        reset: "GP6",
        bias: "1/5",
        booster: false,
        contrast: 40,
        followerRatio: 3.636,
    })
    const { ratioIndex, contrast, quarterBias, boosterOn } = chipOf(
        await run(rig, "await lcd.init()")
    )
    assert.deepEqual(
        [ratioIndex, contrast, quarterBias, boosterOn],
        [4, 40, false, false]
    )
})

test("init pulses the reset pin, and refresh does not", async () => {
    let pulses = 0
    const outcome = await run(
        splc792a({ reset: "GP6" }),
        `await lcd.init(); await lcd.show("Kept"); await lcd.refresh()`,
        {
            setUp({ circuit }) {
                const drive = circuit.drive.bind(circuit)
                circuit.drive = (pin, level, ns) => (
                    level === "low" && pulses++,
                    drive(pin, level, ns)
                )
            },
        }
    )
    assert.equal(pulses, 1)
    assert.deepEqual(linesOf(outcome), ["Kept", ""])
})

test("every voltage is met, and no change overshoots on its way", async () => {
    const volts = [2.35, 7, 3, 4.2, 6.5, 5, 6]
    const outcome = await run(
        splc792a(),
        `await lcd.init()
        for (const volts of [${volts}]) { await lcd.setVolts(volts); console.log("" + volts) }
        await lcd.setContrast(63, 4); await lcd.setContrast(15, 5); ${mark("ratio 5")}
        await lcd.setContrast(31, 4.444); await lcd.setContrast(32); ${mark("ratio 4.444")}
        await lcd.setContrast(63, 4)`
    )
    for (const wanted of volts)
        assertNear(outcome.at(String(wanted)).glass.lcd.volts, wanted, 0.02)
    assertNear(outcome.at("ratio 5").glass.lcd.volts, 7, 0.001)
    assertNear(outcome.at("ratio 4.444").glass.lcd.volts, 6.772, 0.001)
})

test("a glyph defined after setting the contrast is right, and the contrast unchanged", async () => {
    const art = [
        "#...#",
        ".#.#.",
        "..#..",
        ".#.#.",
        "#...#",
        ".....",
        "#####",
        ".....",
    ]
    const outcome = await run(
        splc792a(),
        `await lcd.init(); await lcd.setContrast(45)
        await lcd.defineGlyph("✗", "${art.join(" ")}"); await lcd.show("✗")`
    )
    assert.deepEqual(artOf(outcome, 0), art)
    assert.equal(chipOf(outcome).contrast, 45)
    assert.deepEqual([...chipOf(outcome).iconRam].filter(Boolean), [])
})

test("icons light without disturbing text, glyphs or cursor", async () => {
    const outcome = await run(
        splc792a(),
        `await lcd.init(); await lcd.print("ł "); await lcd.setCursorStyle("line"); ${mark("before")}
        await lcd.setIcons(0, 0x10); await lcd.setIcons(15, 0x1f); ${mark("lit")}
        await lcd.print("ok")`
    )
    const { icons, ...rest } = outcome.at("lit").glass.lcd
    assert.deepEqual(icons, [0x10, ...Array(14).fill(0), 0x1f])
    assert.deepEqual(
        { ...outcome.at("before").glass.lcd, icons },
        { ...rest, icons }
    )
    assert.equal(linesOf(outcome)[0], "\ue000 ok")
})

test("double height shows one row, and gives the second back", async () => {
    const outcome = await run(
        splc792a(),
        `await lcd.init(); await lcd.show("Top\\nBottom")
        await lcd.setDoubleHeight(true); ${mark("double")} ${record("rows", "lcd.rows")}
        await lcd.setDoubleHeight(false); ${mark("single")}
        await lcd.setDoubleHeight(true); await lcd.show("Large\\nunseen"); await lcd.refresh(); ${mark("shown")}
        await lcd.setDoubleHeight(false)`
    )
    assert.equal(outcome.at("double").glass.lcd.doubleHeight, true)
    assert.deepEqual(linesOf(outcome.at("double")), ["Top"])
    assert.equal(valueOf(outcome, "rows"), 1)
    assert.deepEqual(linesOf(outcome.at("single")), ["Top", "Bottom"])
    assert.deepEqual(linesOf(outcome.at("shown")), ["Large"])
    assert.deepEqual(linesOf(outcome), ["Large", ""])
    assert.ok(sent(outcome.at("double"), "instruction").includes(0x34))
})

test("the keep-alive never moves the voltage, and init undoes double height and icons", async () => {
    const seen = new Set()
    const outcome = await run(
        splc792a({ followerRatio: 5, contrast: 3 }),
        `await lcd.init(); ${mark("fresh")} await lcd.setIcons(1, 1); await lcd.setDoubleHeight(true)
        lcd.keepAlive(50); await ds.sleep(300); lcd.keepAlive(0); ${mark("kept")} await lcd.init()`,
        {
            onLog(text, { circuit }) {
                if (text === "fresh")
                    circuit.onTransfer(() =>
                        seen.add(circuit.chip("lcd").volts)
                    )
                else assert.equal(seen.size, 1)
            },
        }
    )
    assert.deepEqual(outcome.glass, outcome.at("fresh").glass)
})
