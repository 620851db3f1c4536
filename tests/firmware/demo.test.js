import assert from "node:assert/strict"
import { test } from "node:test"
import { simulate } from "../../workbench/simulation/simulate.ts"
import { ENGINE, linesOf, VM_ONLY } from "../support/run.js"

async function runProgram(program, options) {
    const outcome = await simulate({ program, engine: ENGINE, ...options })
    assert.deepEqual(outcome.violations, [])
    return outcome
}

function assertHeatMeter(outcome) {
    assert.match(
        linesOf(outcome).join("|"),
        /^Supply +\d\d\.\d°C\|Return +\d\d\.\d°C$/
    )
    assert.match(linesOf(outcome, "cog")[0], /^ ?\d+\.\d kW [\ue000-\ue007]+$/u)
    assert.match(outcome.glass.meter.text, /^ 1740\.2\d\d$/)
    assert.deepEqual(outcome.glass.meter.icons.toSorted(), [
        "heat",
        "kilo",
        "total",
        "wattHours",
    ])
    assert.deepEqual(outcome.log, [])
}

for (const speed of [1, 8])
    test(`the demo shows a heat meter on a core ${speed} times as fast`, async () =>
        assertHeatMeter(
            await runProgram("src/main.ts", { speed, thenMs: 2500 })
        ))

for (const board of ["lcd_esp32", "lcd_esp32c3"])
    test(`the same demo finds its pins on ${board}`, VM_ONLY, async () =>
        assertHeatMeter(
            await runProgram("src/main.ts", {
                wiring: `boards/${board}.wiring.json`,
                thenMs: 2500,
            })
        )
    )

for (const [example, name] of [
    ["hd44780", "lcd"],
    ["backpack", "lcd"],
    ["splc792a", "cog"],
])
    test(`the ${example} example says hello`, async () => {
        const outcome = await runProgram(`src/examples/${example}.ts`)
        assert.deepEqual(linesOf(outcome, name), ["Hello, world", "21.5°C"])
    })

test("the lcm0826b example says hello", async () => {
    const { glass } = await runProgram("src/examples/lcm0826b.ts")
    assert.deepEqual(
        [glass.meter.digits, glass.meter.icons],
        [[0, 0, 0x76, 0x30, 0, 0x5b, 0x86, 0x6d], ["celsius"]]
    )
})

test("the factory test shows its patterns and every character, then counts", async () => {
    const pictures = new Set()
    const codes = new Set()
    const outcome = await runProgram("src/examples/factory-test.ts", {
        forMs: 18_000,
        setUp({ circuit }) {
            circuit.onTransfer(() => {
                const glass = circuit.glass("lcd")
                glass.codes.flat().forEach(code => codes.add(code))
                if (glass.codes.flat().every(code => code < 8))
                    pictures.add(String(glass.dots[1][15]))
            })
        },
    })
    for (const [even, odd] of [
        [31, 31],
        [31, 0],
        [0, 31],
        [10, 10],
        [21, 21],
        [10, 21],
        [21, 10],
    ])
        assert.ok(
            pictures.has(String(Array(4).fill([even, odd]))),
            `pattern ${even}, ${odd}`
        )
    assert.equal([...codes].filter(code => code >= 0x20).length, 224)
    assert.match(
        linesOf(outcome).join("|"),
        /^Burn-in\|Time {2}00:00:0[2-6]\.\d$/
    )
})

test("the self-test example finds no fault; only its trials of the meter break rules", async () => {
    const { log, violations } = await simulate({
        program: "src/examples/self-test.ts",
        engine: ENGINE,
    })
    assert.deepEqual(
        log.map(({ text }) => text).filter(text => /^\w+: /.test(text)),
        [
            "HD44780: no fault found",
            "SPLC792A: no fault found",
            "LCM0826B: no fault found",
        ]
    )
    assert.deepEqual(
        violations.filter(({ display }) => display !== "meter"),
        []
    )
})
