import assert from "node:assert/strict"
import { test } from "node:test"
import { compile } from "../../workbench/toolchain/compile.ts"
import {
    backpack,
    lcm0826b,
    parallel,
    programFor,
    splc792a,
} from "../support/rigs.js"

/** A function that stands for each part of the library. */
const PARTS = [
    "HD44780",
    "ParallelBus",
    "BackpackBus",
    "SPLC792A",
    "LCM0826B",
    "fontGlyph",
    "barGraph",
    "sparkline",
    "bigDigits",
    "startMarquee",
    "DisplayServer",
    "diagnose",
    "heal",
    "writeAlong",
    "hebrew",
    "pinyin",
    "vietnamese",
]

async function partsIn(rigs, body) {
    const { debug } = await compile({
        project: ".",
        source: programFor(rigs, body).source,
    })
    return PARTS.filter(part =>
        debug.functions.some(({ name }) => name === part)
    )
}

for (const [rig, parts] of [
    [parallel(), ["HD44780", "ParallelBus", "fontGlyph"]],
    [backpack(), ["HD44780", "BackpackBus", "fontGlyph"]],
    [splc792a(), ["SPLC792A", "fontGlyph"]],
    [lcm0826b(), ["LCM0826B"]],
])
    test(`${rig.title}: a hello holds no other driver, bus, alphabet, widget or service`, async () =>
        assert.deepEqual(
            await partsIn(
                rig,
                `await ${rig.name}.init(); await ${rig.name}.show("1")`
            ),
            parts
        ))

test("one widget brings no other", async () =>
    assert.deepEqual(await partsIn([], "console.log(sparkline([1]))"), [
        "sparkline",
    ]))

test("each part is there once it is used", async () => {
    const body = `import { hebrew, pinyin, vietnamese } from "devicescript-lcd"
        for (const alphabet of [hebrew, pinyin, vietnamese]) await lcd.addAlphabet(alphabet)
        new HD44780(new BackpackBus()); new SPLC792A(); await startCharacterLcd(lcd); await selfTest(lcd)
        await lcd.print(barGraph(1, 1) + sparkline([]) + bigDigits("")); await startMarquee(lcd, "")`
    assert.deepEqual(await partsIn([parallel(), lcm0826b()], body), PARTS)
})
