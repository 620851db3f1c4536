import assert from "node:assert/strict"
import { test } from "node:test"
import { parallel } from "../support/rigs.js"
import { mark, run } from "../support/run.js"

const SCREENS = [
    "Kocioł\nZażółć 5µA",
    "Подача  71.5°C\nНасос включ",
    "Μενού\nΌριο 3kΩ",
    "Außen β\ncopy ó",
]

test("a glass's text reads as what was shown", async () => {
    const outcome = await run(
        parallel(),
        `await lcd.init()
        ${SCREENS.map((text, i) => `await lcd.show(${JSON.stringify(text)}); ${mark("#" + i)}`).join("\n")}
        await lcd.defineGlyph("x", [1, 2, 3, 4, 5, 6, 7])
        await lcd.show(barGraph(0.7, 2) + sparkline([0, 1, 3]) + "x")`
    )
    const read = ({ glass }) => glass.lcd.text.map(row => row.trimEnd())
    assert.deepEqual(
        SCREENS.map((_, i) => read(outcome.at("#" + i)).join("\n")),
        SCREENS
    )
    assert.match(read(outcome)[0], /^█▍▂▄█[\ue000-\ue007]$/)
})
