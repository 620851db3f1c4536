// The conditions under which a wait could come out short. The models run at the
// slowest oscillator that the manuals allow.
import assert from "node:assert/strict"
import { test } from "node:test"
import { backpack, lcm0826b, parallel, splc792a } from "../support/rigs.js"
import {
    linesOf,
    mark,
    PICO_ONLY,
    run,
    runUnchecked,
    VM_ONLY,
} from "../support/run.js"

const CHARACTER_RIGS = [
    parallel(),
    parallel({ bits: 8 }),
    parallel({ rw: true }),
    parallel({ bits: 8, rw: true }),
    parallel({ rw: true, bus: { busyPolling: false } }),
    backpack(),
    backpack({ kHz: 400 }),
    splc792a({ kHz: 100 }),
    splc792a(),
]
const RIGS = [...CHARACTER_RIGS, lcm0826b({ continuousWrites: true })]

/** The runtime's clock stands still meanwhile: for 80 ms on a Pico. */
const BUSY_WORK = "for (let spin = 0; spin < 4000; spin++) {}"

const CALLS = {
    lcd: [
        "init()",
        'show("0123456789abcdef\\nGHIJKLMNOPQRSTUV")',
        "clear()",
        'print("ż")',
        "home()",
        "shiftDisplay(1)",
        "refresh()",
        'show("21.5°C ł\\nall is well")',
    ],
    meter: [
        "init()",
        'show("88888888")',
        "clear()",
        "readRam(0, 4)",
        "refresh()",
        'show("17.40")',
    ],
}
const scenario = ({ name }, before = "") =>
    CALLS[name].map(call => `${before}; await ${name}.${call}`).join("\n")

function assertFinalGlass({ name }, outcome) {
    if (name === "meter") assert.equal(outcome.glass.meter.text, "    17.40")
    else
        assert.match(
            linesOf(outcome).join("|"),
            /^21\.5°C [\ue000-\ue007]\|all is well$/u
        )
}

for (const rig of RIGS) {
    for (const speed of [1, 3, 8])
        test(`${rig.title}: on a core ${speed} times as fast, each call straight after busy work`, async () => {
            const body = `${scenario(rig, BUSY_WORK)}\n${rig.name}.keepAlive(20); await ds.sleep(150); ${rig.name}.keepAlive(0); await ds.sleep(150)`
            assertFinalGlass(rig, await run(rig, body, { speed }))
        })

    test(
        `${rig.title}: with garbage collected at every allocation`,
        VM_ONLY,
        async () => {
            assertFinalGlass(
                rig,
                await run(rig, scenario(rig), { gcStress: true })
            )
        }
    )
}

for (const rig of [
    parallel(),
    parallel({ rw: true }),
    backpack(),
    splc792a(),
    lcm0826b(),
])
    test(
        `${rig.title}: with garbage collected in mid-transfer`,
        PICO_ONLY,
        async () => {
            let collections = 0
            let heapBefore
            // Each update begins a little nearer to the 16 KB after which the runtime collects.
            const body = `await ${rig.name}.init()
            for (let garbage = 13000; garbage < 16400; garbage += 60) {
                Buffer.alloc(20000); Buffer.alloc(garbage); ${mark("update")}
                await ${rig.name}.show(garbage % 120 < 60 ? "${rig.name === "lcd" ? "a".repeat(16) + "\\n" + "a".repeat(16) : "8888"}" : "1")
            }
            ${scenario(rig)}`
            const outcome = await run(rig, body, {
                speed: 3,
                onLog: () => (heapBefore = undefined),
                setUp(simulation) {
                    simulation.circuit.onTransfer(() => {
                        const heap = simulation.heapBytes()
                        if (heap < heapBefore - 10_000) collections++
                        heapBefore = heap
                    })
                },
            })
            assert.ok(
                collections >= 2,
                `${collections} collections fell within an update`
            )
            assertFinalGlass(rig, outcome)
        }
    )

test(
    "a fiber that hogs the core does not fool the calibration",
    PICO_ONLY,
    async () => {
        const rig = parallel()
        const body = `let hogging = true
        async function hog() { while (hogging) { ${BUSY_WORK}; await ds.sleep(0) } }
        hog.start(); await lcd.init(); hogging = false
        ${scenario(rig)}`
        assertFinalGlass(rig, await run(rig, body, { speed: 8 }))
    }
)

test(
    "these conditions do trip a driver that trusts the interpreter to be slow",
    PICO_ONLY,
    async () => {
        const hasty = `await lcd.init()
        const e = pins.GP9.setMode
        for (let i = 0; i < 8; i++) { e(ds.GPIOMode.OutputHigh); e(ds.GPIOMode.OutputLow); for (let wait = 0; wait < 4; wait++) {} }`
        await run(parallel(), hasty)
        const { violations } = await runUnchecked(parallel(), hasty, {
            speed: 8,
        })
        assert.ok(violations.some(({ rule }) => rule === "written-while-busy"))
    }
)

const LARGE = {
    lcd: `const full = (char: string) => repeat(repeat(char, lcd.columns) + "\\n", lcd.rows)
        const texts = [full("a"), full("é"), full("b"), "ąćęłńśźż\\nбгджзийл", repeat("word ", 2000), full("c")]
        ${mark("begin")}
        await lcd.init()
        for (const text of texts) await lcd.show(text)
        await lcd.show(texts[4], { wrap: true, rightToLeft: true })
        await lcd.print(texts[0]); await lcd.shiftDisplay(20); await lcd.refresh()
        lcd.keepAlive(10); await ds.sleep(600)`,
    meter: `${mark("begin")} await meter.init(); await meter.showNumber(1234.5678); await meter.setUnit("kWh")
        await meter.readRam(0, 19); await meter.refresh(); meter.keepAlive(10); await ds.sleep(300)`,
}

for (const rig of [
    parallel({ columns: 40, rows: 4 }),
    parallel({ columns: 20, rows: 4, rw: true }),
    backpack({ columns: 20, rows: 4 }),
    splc792a({ kHz: 100 }),
    lcm0826b(),
])
    test(
        `${rig.title}: no update keeps other fibers waiting for 20 ms`,
        PICO_ONLY,
        async () => {
            const ticker = `async function tick() { for (;;) { await ds.sleep(1); console.log("tick") } }
            await ds.sleep(200); tick.start()\n`
            let last
            let longest = 0
            await run(rig, ticker + LARGE[rig.name], {
                onLog(text, { timeMs }) {
                    if (last !== undefined)
                        longest = Math.max(longest, timeMs - last)
                    if (last !== undefined || text === "begin") last = timeMs
                },
            })
            assert.ok(longest > 1 && longest < 20, `${longest.toFixed(1)} ms`)
        }
    )
