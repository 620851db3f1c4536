import assert from "node:assert/strict"
import { test } from "node:test"
import fc from "fast-check"
import { backpack, parallel, splc792a } from "../support/rigs.js"
import { mark, run, VM_ONLY } from "../support/run.js"
import { ReferenceLcd } from "./reference.js"
import { attachScript, READ_SCRIPT, runs } from "./script.js"

const GLYPHS = [..."①②③④⑤⑥⑦⑧⑨⑩⑪"]

/** Runs each list of calls in a fiber of its own, logging a call's number as it is made. */
const FIRMWARE = `${READ_SCRIPT}
const text = (hex: string) => fromHex(hex).toString()
async function call(name: string, a: any[]) {
    if (name === "show") await lcd.show(text(a[0]), a[1] ? { align: a[1] } : undefined)
    else if (name === "showAt") await lcd.showAt(a[1], a[2], text(a[0]), { width: a[3], align: a[4] })
    else if (name === "print") await lcd.print(text(a[0]))
    else if (name === "clear") await lcd.clear()
    else if (name === "home") await lcd.home()
    else if (name === "refresh") await lcd.refresh()
    else if (name === "setCursor") await lcd.setCursor(a[0], a[1])
    else if (name === "moveCursor") await lcd.moveCursor(a[0])
    else if (name === "shiftDisplay") await lcd.shiftDisplay(a[0])
    else if (name === "setEntryMode") await lcd.setEntryMode(a[0])
    else if (name === "setCursorStyle") await lcd.setCursorStyle(a[0])
    else await lcd.setDisplay(a[0])
}
let running = script.fibers.length
async function fiber(steps: any[]) {
    for (const step of steps) {
        await ds.sleep(step.pauseMs)
        console.log("call " + step.number)
        try { await call(step.name, step.args) }
        catch (e: any) { if (!script.faulty || e.name !== "DriverError") throw e }
        console.log("done " + step.number)
    }
    running--
}
await lcd.init()
for (let i = 1; i <= ${GLYPHS.length}; i++) await lcd.defineGlyph("${GLYPHS.join("")}"[i - 1], [i, i, i, i, i, i, i, i])
${mark("ready")}
for (const steps of script.fibers) fiber.start(steps)
while (running) await ds.sleep(5)
if (script.faulty) {
    ${mark("settle")} await ds.sleep(60); ${mark("refresh")}
    // A refusal that is still to come strikes the refresh itself.
    try { await lcd.refresh() } catch { await lcd.refresh() }
}
`

function calls(columns, rows, glyphs) {
    const unit = fc.oneof(
        fc.constantFrom(...'ab Z09"°'),
        fc.constantFrom(...glyphs)
    )
    const line = fc.oneof(
        fc.string({ unit, maxLength: columns + 2, size: "max" }),
        fc.string({
            unit: fc.constantFrom(..."ab °"),
            maxLength: columns + 2,
            size: "max",
        })
    )
    const text = fc
        .array(line, { minLength: 1, maxLength: rows + 1 })
        .map(lines => lines.join("\n"))
    const align = fc.constantFrom("left", "center", "right")
    const [column, row] = [fc.nat(columns - 1), fc.nat(rows - 1)]
    const cells = fc.integer({ min: -45, max: 45 })
    const call = (name, ...args) =>
        fc.tuple(...args).map(args => ({ name, args }))
    return fc.oneof(
        {
            weight: 5,
            arbitrary: call(
                "show",
                text,
                fc.oneof(fc.constant(""), align, fc.constant(""))
            ),
        },
        {
            weight: 2,
            arbitrary: column.chain(at =>
                call(
                    "showAt",
                    text,
                    fc.constant(at),
                    row,
                    fc.integer({ min: 1, max: columns - at }),
                    align
                )
            ),
        },
        { weight: 2, arbitrary: call("print", line) },
        call("clear"),
        call("home"),
        call("refresh"),
        call("setCursor", column, row),
        call("moveCursor", cells),
        call("shiftDisplay", cells),
        call(
            "setEntryMode",
            fc.record(
                { rightToLeft: fc.boolean(), autoShift: fc.boolean() },
                { noNullPrototype: true }
            )
        ),
        call(
            "setCursorStyle",
            fc.constantFrom("none", "line", "blink", "both")
        ),
        call("setDisplay", fc.constantFrom(true, true, false))
    )
}

function glassOf({ glass: { lcd } }) {
    const lines = lcd.lines.map((line, row) =>
        [...line]
            .map((char, column) =>
                lcd.on && lcd.codes[row][column] < 8
                    ? GLYPHS[lcd.dots[row][column][0] - 1]
                    : char
            )
            .join("")
    )
    return { lines, cursor: lcd.cursor }
}

/** Runs the fibers, and checks the glass at the end, and after each call if `stepwise`. */
async function check({ rig, columns, rows }, fibers, { stepwise, onLog } = {}) {
    const steps = fibers.flat()
    const encode = step => ({
        ...step,
        pauseMs: step.pauseMs ?? 0,
        number: steps.indexOf(step),
        args: step.args.map((arg, i) =>
            i === 0 && /^(show|print)/.test(step.name)
                ? Buffer.from(arg).toString("hex")
                : arg
        ),
    })
    const script = {
        fibers: fibers.map(fiber => fiber.map(encode)),
        faulty: Boolean(onLog),
    }
    const outcome = await run({ kHz: 400, ...rig }, FIRMWARE, {
        setUp: simulation => attachScript(simulation, script),
        onLog,
    })

    const reference = new ReferenceLcd(columns, rows, GLYPHS)
    for (const { text } of outcome.log.filter(({ text }) =>
        text.startsWith("call ")
    )) {
        const { name, args } = steps[text.slice(5)]
        reference[name](...args)
        if (stepwise)
            assert.deepEqual(
                glassOf(outcome.at("done " + text.slice(5))),
                reference.glass()
            )
    }
    assert.deepEqual(glassOf(outcome), reference.glass())
    return outcome
}

const UPSETS = [
    fc.record({
        kind: fc.constant("power-cut"),
        forMs: fc.integer({ min: 1, max: 15 }),
    }),
    fc.record({ kind: fc.constant("scramble"), seed: fc.nat(9999) }),
]
const STRAY = fc.record({
    kind: fc.constant("stray-pulse"),
    rs: fc.constantFrom(0, 1),
    value: fc.nat(255),
})
const NACK = fc.record({
    kind: fc.constant("nack"),
    afterBytes: fc.nat(20),
    forMs: fc.constant(10),
})

const DISPLAYS = [
    { rig: parallel(), columns: 16, rows: 2, faults: [...UPSETS, STRAY] },
    {
        rig: parallel({ bits: 8, rw: true, columns: 20, rows: 4 }),
        columns: 20,
        rows: 4,
        faults: [...UPSETS, STRAY],
    },
    {
        rig: backpack({ columns: 16, rows: 4, bus: { address: 0x27 } }),
        columns: 16,
        rows: 4,
        faults: [...UPSETS, STRAY, NACK],
    },
    { rig: splc792a(), columns: 16, rows: 2, faults: [...UPSETS, NACK] },
]

/** Injects a fault at the `count`th change on the wires after "ready", or else at "settle". */
function faultAfter(count, fault) {
    let left = count
    return (text, simulation) => {
        const strike = () => simulation.inject({ display: "lcd", ...fault })
        if (text === "settle" && left >= 0) {
            left = -1
            strike()
        }
        if (text !== "ready") return
        for (const [target, method] of [
            [simulation.circuit, "drive"],
            [simulation.circuit.i2c, "write"],
        ]) {
            const original = target[method].bind(target)
            target[method] = (...args) => {
                const result = original(...args)
                if (left-- === 0) strike()
                return result
            }
        }
    }
}

for (const display of DISPLAYS) {
    const { rig, columns, rows } = display
    const title = `${rig.title}, ${columns}x${rows}`
    // Which glyph falls back depends on what was drawn, and so on what was coalesced.
    const fitting = calls(columns, rows, GLYPHS.slice(0, 8))

    test(
        `${title}: any calls leave the glass as the reference has it`,
        VM_ONLY,
        () =>
            fc.assert(
                fc.asyncProperty(
                    fc.array(calls(columns, rows, GLYPHS), {
                        maxLength: 20,
                        size: "max",
                    }),
                    async steps => {
                        await check(display, [steps], { stepwise: true })
                    }
                ),
                runs(30)
            )
    )

    test(`${title}: so do calls from several fibers`, VM_ONLY, () => {
        const paused = fc
            .tuple(fitting, fc.nat(12))
            .map(([step, pauseMs]) => ({ ...step, pauseMs }))
        return fc.assert(
            fc.asyncProperty(
                fc.array(fc.array(paused, { maxLength: 6 }), {
                    minLength: 2,
                    maxLength: 4,
                }),
                async fibers => {
                    await check(display, fibers)
                }
            ),
            runs(30)
        )
    })

    test(`${title}: so does a fault at any point, then refresh`, VM_ONLY, () =>
        fc.assert(
            fc.asyncProperty(
                fc.array(fitting, { minLength: 1, maxLength: 8 }),
                fc.nat(rig.title.includes("SPLC") ? 150 : 800),
                fc.oneof(...display.faults),
                async (steps, count, fault) => {
                    const outcome = await check(display, [steps], {
                        onLog: faultAfter(count, fault),
                    })
                    const since = outcome.at("refresh").timeMs
                    // Excused or not, refresh breaks no rule; but its first nibble cannot help completing a stray one.
                    const broken = outcome.simulation.circuit.violations.filter(
                        ({ timeMs }) => timeMs >= since
                    )
                    if (broken[0]?.rule === "nibble-mismatch") broken.shift()
                    assert.deepEqual(broken, [])
                }
            ),
            runs(40)
        )
    )
}
