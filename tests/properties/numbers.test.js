import assert from "node:assert/strict"
import { test } from "node:test"
import fc from "fast-check"
import { lcm0826b } from "../support/rigs.js"
import { ENGINE, run } from "../support/run.js"
import { attachScript, READ_SCRIPT, runs } from "./script.js"

const FIRMWARE = `${READ_SCRIPT}
await meter.init()
for (let i = 0; i < script.length; i++) {
    const value = fromHex(script[i][0]).getAt(0, "f64")
    const decimals = script[i][1]
    if (decimals <= 4) await meter.showNumber(value, decimals)
    console.log(i + " " + toFixed(value, decimals))
}`

/** The doubles nearest to a tie, which are those that careless rounding gets wrong. */
const nearTies = fc
    .tuple(
        fc.integer({ min: -99_999_999, max: 99_999_999 }),
        fc.nat(7),
        fc.nat(4),
        fc.constantFrom(-1, 0, 1)
    )
    .map(([digits, drop, decimals, nudge]) => {
        const tie = (Math.trunc(digits / 10 ** drop) + 0.5) / 10 ** decimals
        return [tie * (1 + nudge * Number.EPSILON), decimals]
    })
const cases = fc.oneof(
    nearTies,
    fc.tuple(fc.double({ min: -2e8, max: 2e8 }), fc.nat(4)),
    fc.tuple(
        fc.maxSafeInteger().map(n => n / 1e4),
        fc.nat(9)
    )
)

const nodeText = (value, decimals) =>
    value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "")

function doubleAsHex(value) {
    const bytes = Buffer.alloc(8)
    bytes.writeDoubleLE(value)
    return bytes.toString("hex")
}

test("the LCM0826B and toFixed agree with Node's own decimal formatting", () =>
    fc.assert(
        fc.asyncProperty(
            fc.array(cases, { minLength: 1, maxLength: 150, size: "max" }),
            async numbers => {
                const script = numbers.map(([value, decimals]) => [
                    doubleAsHex(value),
                    decimals,
                ])
                const outcome = await run(
                    { ...lcm0826b(), kHz: 400 },
                    FIRMWARE,
                    { setUp: simulation => attachScript(simulation, script) }
                )
                numbers.forEach(([value, decimals], i) => {
                    const text = nodeText(value, decimals)
                    const { glass } = outcome.at(`${i} ${text}`)
                    const fits =
                        !Number.isNaN(value) &&
                        text.replace(".", "").length <= 8
                    if (decimals <= 4)
                        assert.equal(
                            glass.meter.text.trim(),
                            fits ? text : "--------"
                        )
                })
            }
        ),
        runs(ENGINE === "vm" ? 40 : 8)
    ))
