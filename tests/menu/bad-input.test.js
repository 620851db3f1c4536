import assert from "node:assert/strict"
import test from "node:test"
import { parallel } from "../support/rigs.js"
import { recordError, run, valueOf } from "../support/run.js"
import { IMPORTS } from "./scenes.js"

const tree = items => `await startMenu(lcd, ${items} as any)`
const item = fields => tree(`[{ label: "A" }, { label: "Fan", ${fields} }]`)

const CASES = [
    [
        item(`value: true, key: "fan"`),
        'menu: Fan: key is "fan"; it must be from settingKey()',
    ],
    [
        tree("[]"),
        "menu: items is []; it must be an array of one or more objects",
    ],
    [
        tree("undefined"),
        "menu: items is []; it must be an array of one or more objects",
    ],
    [
        item("items: []"),
        "menu: Fan: items is []; it must be an array of one or more objects",
    ],
    [
        item("items: [{ value: true }]"),
        "menu: Fan: label is undefined; it must be a string",
    ],
    [
        item("value: 5, min: 10, max: 9"),
        "menu: Fan: min is 10; it must be a number from -2000000000 to 9",
    ],
    [
        item("value: 5"),
        "menu: Fan: max is undefined; it must be a number from -2000000000 to 2000000000",
    ],
    [
        item("value: 5, min: 0, max: 9, step: 0"),
        "menu: Fan: step is 0; it must be a number from 0.000001 to 2000000000",
    ],
    [
        item("value: 10, min: 0, max: 9"),
        "menu: Fan: value is 10; it must be a number from 0 to 9",
    ],
    [
        item("value: NaN, min: 0, max: 9"),
        "menu: Fan: value is NaN; it must be a number from 0 to 9",
    ],
    [
        item("min: 0, max: 9"),
        "menu: Fan: value is undefined; it must be a number from 0 to 9",
    ],
    [
        item(`value: "on"`),
        'menu: Fan: value is "on"; it must be true or false, or see textItem',
    ],
    [
        item(`choices: ["a", "b"], value: 2`),
        "menu: Fan: value is 2; it must be a whole number from 0 to 1",
    ],
    [
        item(`choices: ["a", "b"], value: "b"`),
        'menu: Fan: value is "b"; it must be a whole number from 0 to 1',
    ],
    [
        item("choices: [1, 2], value: 0"),
        "menu: Fan: choices is [1,2]; it must be an array of one or more strings",
    ],
    [
        tree(`[timeItem({ label: "Wake", value: 1440 })]`),
        "menu: Wake: value is 1440; it must be a whole number from 0 to 1439",
    ],
    [
        tree(`[textItem({ label: "Name", value: "abc", length: 2 })]`),
        'menu: Name: value is "abc"; it must be one line of up to 2 characters',
    ],
    [
        `textItem({ label: "Name", value: "", alphabet: "" })`,
        'Name: alphabet is ""; it must be one or more characters',
    ],
    [
        tree(`[pinItem({ label: "PIN", value: "12a4" })]`),
        'menu: PIN: value is "12a4"; it must be a string of 4 digits',
    ],
    [
        `homePages([])`,
        "pages is []; it must be an array of one or more functions",
    ],
    [
        `homePages([() => ""], { closeMs: -1 })`,
        "closeMs is -1; it must be a whole number from 0 to 86400000",
    ],
    [
        `await menu.set("Level", 10)`,
        "Level: value is 10; it must be a number from 0 to 9",
    ],
    [
        `menu.get("level")`,
        'item is "level"; it must be an item with a value, or its label or key',
    ],
    [
        `await menu.turn(0.5)`,
        "clicks is 0.5; it must be a whole number from -1000000 to 1000000",
    ],
    [`await menu.alarm(7 as any)`, "text is 7; it must be a string"],
]

test("a malformed tree or a bad call is refused by name, and changes nothing", async () => {
    const outcome = await run(
        parallel(),
        `${IMPORTS}
        await lcd.init()
        const menu = await startMenu(lcd, [{ label: "Level", value: 3, min: 0, max: 9 }])
        ${CASES.map(([code], i) => recordError(`${i}`, code)).join("\n")}`
    )
    assert.deepEqual(
        CASES.map((_, i) => valueOf(outcome, `${i}`)),
        CASES.map(([, message]) => `RangeError: ${message}`)
    )
    assert.equal(outcome.glass.lcd.text[0], ">Level         3")
})
