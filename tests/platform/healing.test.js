import assert from "node:assert/strict"
import { test } from "node:test"
import {
    aip31068,
    backpack,
    lcm0826b,
    mcp23008,
    parallel,
    plate,
    splc792a,
    st7032,
} from "../support/rigs.js"
import {
    ENGINE,
    faultsAt,
    linesOf,
    mark,
    recordError,
    run,
    sent,
    valueOf,
} from "../support/run.js"

const CHARACTER_SCENE = `await lcd.init(); await lcd.show("Żółw 21.5°C\\nstill here")
    await lcd.setCursorStyle("both"); await lcd.setCursor(5, 1); await lcd.shiftDisplay(2);`
const POWER_CUT = { kind: "power-cut", forMs: 20 }
const SCRAMBLES = [1, 2, 3].map(seed => ({ kind: "scramble", seed }))
const HD44780_FAULTS = [
    { kind: "stray-pulse" },
    { kind: "stray-pulse", rs: 0, value: 0x01 },
    POWER_CUT,
    ...SCRAMBLES,
]

const CASES = [
    ...[
        parallel(),
        parallel({ bits: 8 }),
        parallel({ rw: true }),
        parallel({ bits: 8, rw: true }),
        backpack(),
        mcp23008(),
    ].map(rig => ({
        rig,
        scene: CHARACTER_SCENE,
        faults: HD44780_FAULTS,
    })),
    {
        rig: splc792a(),
        scene: `${CHARACTER_SCENE} await lcd.setContrast(40); await lcd.setIcons(3, 0x15);`,
        faults: [POWER_CUT, ...SCRAMBLES],
    },
    {
        rig: plate(),
        scene: `${CHARACTER_SCENE} await lcd.setColor(255, 0, 255);`,
        faults: HD44780_FAULTS,
    },
    {
        rig: aip31068({ rgb: "grove-v4" }),
        scene: `${CHARACTER_SCENE} await lcd.setColor(255, 80, 0); await lcd.setBrightness(0.5);`,
        faults: [POWER_CUT, ...SCRAMBLES],
    },
    {
        rig: st7032({ supply: 5 }),
        scene: `${CHARACTER_SCENE} await lcd.setContrast(12);`,
        faults: [POWER_CUT, ...SCRAMBLES],
    },
    {
        rig: lcm0826b(),
        scene: `await meter.init(); await meter.show("-17.40"); await meter.setUnit("kWh"); await meter.setTimer(3);`,
        faults: [{ kind: "stray-pulse" }, POWER_CUT, ...SCRAMBLES],
    },
]

/** Injects each fault in turn, runs `cure`, and expects the glass as it was. */
async function assertHeals({ rig, scene, faults }, setUp, cure) {
    const outcome = await run(
        rig,
        `${scene} ${setUp}; ${mark("good")}
        for (let i = 0; i < ${faults.length}; i++) { console.log("" + i); ${cure}; console.log("healed " + i) }`,
        { onLog: faultsAt(faults, rig.name) }
    )
    faults.forEach((fault, i) =>
        assert.deepEqual(
            outcome.at("healed " + i).glass,
            outcome.at("good").glass,
            JSON.stringify(fault)
        )
    )
    return outcome
}

for (const display of CASES) {
    const { rig, scene } = display

    test(`${rig.title}: refresh restores everything after each fault`, async () => {
        // The LCM0826B's stray clock strikes the next frame, so it gets one to spoil.
        const spoil =
            rig.name === "meter"
                ? `await meter.show("1"); await meter.show("-17.40");`
                : ""
        await assertHeals(
            display,
            "",
            `${spoil} await ds.sleep(25); await ${rig.name}.refresh()`
        )
    })

    test(`${rig.title}: the keep-alive does so unprompted`, () =>
        assertHeals(
            display,
            `${rig.name}.keepAlive(300)`,
            `await ds.sleep(900); await ${rig.name}.${rig.name === "lcd" ? "setDisplay(true)" : "wake()"}`
        ))

    test(`${rig.title}: the keep-alive neither blanks nor changes a healthy display`, async () => {
        const seen = new Set()
        const still = scene.replace("await lcd.shiftDisplay(2);", "")
        const outcome = await run(
            rig,
            `${still} ${mark("good")} ${rig.name}.keepAlive(100); await ds.sleep(700); ${mark("end")}`,
            {
                onLog(text, { circuit }) {
                    if (text !== "good") return
                    circuit.onTransfer(({ timeMs }) => {
                        const { on, dots, digits } = circuit.glass(rig.name)
                        seen.add({
                            timeMs,
                            picture: JSON.stringify([on, dots, digits]),
                        })
                    })
                },
            }
        )
        const { on, dots, digits } = outcome.at("good").glass[rig.name]
        const good = JSON.stringify([on, dots, digits])
        // A 4-bit chip passes through one-line mode. Liquid crystal takes 100 times longer to follow.
        let lastGoodMs
        for (const { timeMs, picture } of seen)
            if (picture === good) lastGoodMs = undefined
            else
                assert.ok(
                    timeMs - (lastGoodMs ??= timeMs) < 3,
                    `changed at ${timeMs} ms`
                )
        assert.ok(seen.size > 50)

        const reads = rig.name === "meter" || rig.title.match(/R\/W|backpack/)
        assert.equal(
            sent(outcome.at("end"), "data").length === 0,
            Boolean(reads),
            "RAM is rewritten only where it cannot be read"
        )
        if (rig.name === "lcd")
            assert.deepEqual(
                sent(outcome.at("end"), "instruction").filter(
                    code => code === 0x01 || code >> 2 === 2
                ),
                []
            )
    })
}

const CUTS = 14

for (const rig of [
    splc792a(),
    backpack(),
    mcp23008({ kHz: 100 }),
    aip31068(),
]) {
    const step = rig.kHz === 100 ? 5 : 2
    const refusals = Array.from({ length: CUTS }, (_, i) => ({
        kind: "nack",
        afterBytes: i * step,
    }))

    test(`${rig.title}: unplugged, calls throw; plugged in, the latest text returns by itself`, async () => {
        const outcome = await run(
            rig,
            `await lcd.init(); await lcd.show("Before"); ${mark("unplug")}
            for (let i = 0; i < 10; i++) { ${recordError("show", 'await lcd.show("Missed " + i)')} }
            ${recordError("field", 'await lcd.showAt(0, 1, "ż")')}
            await ds.sleep(2500)`,
            { onLog: faultsAt({ unplug: { kind: "unplug", forMs: 1500 } }) }
        )
        assert.match(
            valueOf(outcome, "show"),
            /^DriverError: no answer from I2C address 0x(3E|27|20)/
        )
        assert.match(valueOf(outcome, "field"), /^DriverError/)
        assert.deepEqual(linesOf(outcome), ["Missed 9", "\ue000"])
        assert.equal(
            outcome.log.filter(({ level }) => level === "error").length,
            1
        )
    })

    test(`${rig.title}: after a transfer fails at any byte, the next call is right`, async () => {
        // The Pico's runtime reports a refused address, but not a refused data byte.
        const cuts = ENGINE === "pico" ? 1 : CUTS
        const outcome = await run(
            rig,
            `await lcd.init()
            for (let i = 0; i < ${cuts}; i++) {
                await lcd.show("abcdefghijklmnop"); console.log("" + i)
                let failed = false
                try { await lcd.show("ABCDEFGHIJKLMNOP") } catch { failed = true }
                await lcd.show("abcdefghIJKLMNOP"); console.log(failed + " " + i)
            }`,
            { onLog: faultsAt(refusals) }
        )
        for (let i = 0; i < cuts; i++)
            assert.deepEqual(linesOf(outcome.at("true " + i)), [
                "abcdefghIJKLMNOP",
                "",
            ])
    })

    test(`${rig.title}: the keep-alive mends a transfer that fails at any byte, reported or not`, async () => {
        const outcome = await run(
            rig,
            `await lcd.init(); lcd.keepAlive(100)
            for (let i = 0; i < ${CUTS}; i++) {
                await lcd.show("abcdefghijklmnop"); console.log("" + i)
                try { await lcd.show("ABCDEFGHIJKLMNOP") } catch {}
                await ds.sleep(700); await lcd.setDisplay(true); console.log("mended " + i)
            }`,
            { onLog: faultsAt(refusals) }
        )
        for (let i = 0; i < CUTS; i++)
            assert.deepEqual(linesOf(outcome.at("mended " + i)), [
                "ABCDEFGHIJKLMNOP",
                "",
            ])
    })
}

test("a stuck busy flag times out, and the display recovers once it is free", async () => {
    const outcome = await run(
        parallel({ rw: true }),
        `await lcd.init(); ${mark("stuck")} ${recordError("show", 'await lcd.show("Waiting")')} await ds.sleep(1500)`,
        { onLog: faultsAt({ stuck: { kind: "stuck-busy", forMs: 700 } }) }
    )
    assert.match(
        valueOf(outcome, "show"),
        /^DriverError: the busy flag stays set/
    )
    assert.equal(linesOf(outcome)[0], "Waiting")
})

test("a service turns the keep-alive on, and keepAlive(0) turns it off", async () => {
    const outcome = await run(
        parallel(),
        `await startCharacterLcd(lcd); await lcd.show("Alive"); ${mark("upset")}
        await ds.sleep(2300); ${mark("healed")}
        lcd.keepAlive(0); await ds.sleep(4500); ${mark("quiet")}`,
        { onLog: faultsAt({ upset: { kind: "scramble" } }) }
    )
    assert.deepEqual(linesOf(outcome.at("healed")), ["Alive", ""])
    assert.deepEqual(outcome.at("quiet").transfers, [])
})
