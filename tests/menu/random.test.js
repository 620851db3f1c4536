import assert from "node:assert/strict"
import test from "node:test"
import fc from "fast-check"
import { attachScript, READ_SCRIPT, runs } from "../properties/script.js"
import { backpack } from "../support/rigs.js"
import { run, VM_ONLY } from "../support/run.js"
import { ReferenceMenu } from "./reference.js"
import { IMPORTS, KEYS, rowsOf } from "./scenes.js"

const FIRMWARE = `${IMPORTS} ${KEYS} ${READ_SCRIPT}
function build(spec: any): MenuItem {
    const { kind, label, value, choices } = spec
    const onChange = (value: any) => console.log(label + "=" + value)
    const item: MenuItem = { label, value, choices, onChange, locked: () => spec.locked }
    if (kind === "submenu") item.items = spec.items.map(build)
    if (kind === "action" || kind === "confirm") item.action = () => console.log(label)
    if (kind === "confirm") item.confirm = true
    if (kind === "number")
        Object.assign(item, { value: value / 100, min: spec.min / 100, max: spec.max / 100, step: spec.step / 100 })
    return item
}
await lcd.init()
const menu = await startMenu(lcd, script.items.map(build), { wrap: script.wrap })
for (const letter of script.keys as string) {
    await keys(menu, letter)
    console.log("@")
}`

const number = fc
    .tuple(
        fc.integer({ min: -30, max: 30 }),
        fc.nat(8),
        fc.nat(8),
        fc.constantFrom(1, 5, 10, 25, 100, 300),
        fc.constantFrom(1, 10, 100)
    )
    .map(([start, below, above, step, unit]) => {
        const value = start * unit
        return {
            kind: "number",
            value,
            first: value,
            min: value - below * unit,
            max: value + above * unit,
            step,
        }
    })

const { list } = fc.letrec(tie => ({
    list: fc.array(tie("item"), { minLength: 1, maxLength: 6 }),
    item: fc
        .tuple(
            fc.oneof(
                { maxDepth: 2 },
                number,
                number,
                fc.record({ kind: fc.constant("switch"), value: fc.boolean() }),
                fc.record({
                    kind: fc.constant("choice"),
                    choices: fc.constant(["a", "bb", "ccc"]),
                    value: fc.nat(2),
                }),
                fc.record({ kind: fc.constantFrom("action", "confirm") }),
                fc.record({ kind: fc.constant("submenu"), items: tie("list") })
            ),
            fc.stringMatching(/^[A-Z][a-z]{1,5}$/),
            fc.nat(7)
        )
        .map(([item, label, die]) => ({ ...item, label, locked: die === 7 })),
}))

const scripts = fc.record({
    items: list,
    wrap: fc.boolean(),
    keys: fc
        .array(fc.constantFrom(..."uuddd++-ssssb"), {
            minLength: 80,
            maxLength: 80,
        })
        .map(keys => keys.join("")),
})

test("random presses on random trees agree with the reference", VM_ONLY, () =>
    fc.assert(
        fc.asyncProperty(scripts, async script => {
            const reference = new ReferenceMenu(script.items, script.wrap)
            const expected = [...script.keys].flatMap(key => {
                reference.press(key)
                return [...reference.calls.splice(0), reference.rows()]
            })
            const seen = []
            await run(backpack({ columns: 20, rows: 4, kHz: 400 }), FIRMWARE, {
                setUp: simulation => attachScript(simulation, script),
                onLog: (text, { circuit }) =>
                    seen.push(
                        text === "@" ? rowsOf(circuit.glass("lcd")) : text
                    ),
            })
            assert.deepEqual(seen, expected)
        }),
        runs(25)
    )
)
