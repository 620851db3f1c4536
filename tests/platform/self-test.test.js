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
    faultsAt,
    linesOf,
    mark,
    record,
    recordError,
    run,
    runUnchecked,
    valueOf,
} from "../support/run.js"

async function diagnose(
    rig,
    { fault, runner = runUnchecked, ...options } = {}
) {
    const outcome = await runner(
        rig,
        `const diagnosis = await selfTest(${rig.name})
        ${record("ok", "diagnosis.ok")}
        for (const finding of diagnosis.findings) console.debug(finding)`,
        {
            setUp: simulation =>
                fault && simulation.inject({ display: rig.name, ...fault }),
            ...options,
        }
    )
    const findings = outcome.log
        .filter(({ level }) => level === "debug")
        .map(({ text }) => text)
    // A board cuts a line of its log at about 155 bytes.
    for (const finding of findings) assert.ok(finding.length < 150, finding)
    return {
        outcome,
        ok: valueOf(outcome, "ok"),
        said: findings
            .filter(text => !text.startsWith("A wrong pinMap"))
            .join("\n"),
        findings,
    }
}

const READERS = [
    [parallel({ rw: true }), [4, 5, 6, 7]],
    [parallel({ bits: 8, rw: true }), [0, 3, 5, 7]],
    [backpack({ bus: { address: 0x27, pinMap: "ywrobot" } }), [4, 5, 6, 7]],
]

for (const [rig, lines] of READERS) {
    test(`${rig.title}: good wiring passes, and the glass is left blank`, async () => {
        const { ok, said, outcome } = await diagnose(rig, { runner: run })
        assert.equal(ok, true)
        assert.match(said, /wiring is good/)
        assert.deepEqual(linesOf(outcome), ["", ""])
    })

    test(`${rig.title}: a stuck line is named`, async () => {
        for (const line of lines.map(number => `D${number}`))
            for (const level of [0, 1]) {
                const { ok, said } = await diagnose(rig, {
                    fault: { kind: "stuck-line", line, level },
                })
                assert.equal(ok, false)
                assert.match(
                    said,
                    new RegExp(
                        `^${line} is stuck ${level ? "high" : "low"}[^\\n]*$`
                    )
                )
            }
    })

    test(`${rig.title}: two shorted lines are named`, async () => {
        for (const pair of [lines.slice(0, 2), [lines[1], 7]].map(pair =>
            pair.map(number => `D${number}`)
        )) {
            const { said } = await diagnose(rig, {
                fault: { kind: "shorted-lines", lines: pair },
            })
            assert.equal(said, `${pair.join(" and ")} are shorted together.`)
        }
    })

    test(`${rig.title}: a dead E or RS is not blamed on a data line`, async () => {
        const deadE = await diagnose(rig, {
            fault: { kind: "stuck-line", line: "E", level: 0 },
        })
        assert.match(deadE.said, /never answers.* E and R\/W/)
        const deadRs = await diagnose(rig, {
            fault: { kind: "stuck-line", line: "RS", level: 0 },
        })
        assert.match(deadRs.said, /Check RS/)
    })
}

for (const rig of [
    parallel(),
    splc792a(),
    mcp23008(),
    plate(),
    aip31068(),
    st7032(),
])
    test(`${rig.title}: without reads, it shows the pattern that it describes`, async () => {
        const { ok, said, outcome } = await diagnose(rig, { runner: run })
        const [top, bottom] = linesOf(outcome)
        assert.equal(ok, true)
        assert.ok(
            top.length > 8 &&
                top === bottom &&
                said.includes(`should now read ${top}.`),
            said
        )
    })

for (const rig of [splc792a(), backpack(), mcp23008(), aip31068()]) {
    test(`${rig.title}: no device is told from no I2C pins`, async () => {
        const unplugged = await diagnose(rig, { fault: { kind: "unplug" } })
        assert.equal(unplugged.ok, false)
        assert.match(unplugged.said, /I2C is configured, but no device answers/)
        const unconfigured = await diagnose({ ...rig, kHz: undefined })
        assert.match(unconfigured.said, /I2C pins are not configured/)
    })
}

test("the addresses that do answer are listed", async () => {
    const { said } = await diagnose(
        backpack({ bus: { address: 0x27 }, wired: { address: 0x3f } })
    )
    assert.match(
        said,
        /no answer from I2C address 0x27[^]*these addresses answer: 0x3F\./
    )
})

for (const wired of [
    { bitOrder: "msb", clockEdge: "rising", continuousWrites: true },
    { bitOrder: "msb", clockEdge: "falling", continuousWrites: false },
    { bitOrder: "lsb", clockEdge: "rising", continuousWrites: false },
    { bitOrder: "lsb", clockEdge: "falling", continuousWrites: true },
])
    test(`LCM0826B: a module that is ${Object.values(wired)} is recognised`, async () => {
        const { ok, said } = await diagnose(lcm0826b({ wired }))
        const { bitOrder, clockEdge, continuousWrites } = wired
        assert.ok(
            said.endsWith(
                `works with bitOrder "${bitOrder}", clockEdge "${clockEdge}", continuousWrites ${continuousWrites}.`
            ),
            said
        )
        assert.equal(ok, bitOrder === "msb" && clockEdge === "rising")
    })

test("LCM0826B: a broken data line reads back under no form", async () => {
    const { ok, said } = await diagnose(lcm0826b(), {
        fault: { kind: "stuck-line", line: "CD", level: 1 },
    })
    assert.equal(ok, false)
    assert.match(said, /Nothing reads back/)
})

test("a wrong pin map is named as a cause", async () => {
    const { ok, findings } = await diagnose(
        backpack({ bus: { pinMap: "mjkdz" }, wired: { pinMap: "ywrobot" } })
    )
    assert.equal(ok, false)
    assert.match(
        findings.at(-1),
        /^A wrong pinMap looks the same\. Try "ywrobot"/
    )
})

test("on a held bus a scan stops at its first transfer, and the self-test says why", async () => {
    const outcome = await runUnchecked(
        splc792a(),
        `${mark("hold")} ${recordError("scan", "await scanI2C()")} ${mark("scanned")}
        ${record("finding", "(await selfTest(lcd)).findings[1]")}`,
        { onLog: faultsAt({ hold: { kind: "held-bus", stallMs: 50 } }) }
    )
    assert.match(
        valueOf(outcome, "scan"),
        /^DriverError: SDA or SCL is held low/
    )
    assert.ok(outcome.at("scanned").timeMs - outcome.at("hold").timeMs < 100)
    assert.match(valueOf(outcome, "finding"), /^SDA or SCL is held low/)
})
