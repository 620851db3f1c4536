import assert from "node:assert/strict"
import { test } from "node:test"
import { parallel } from "../support/rigs.js"
import { mark, run } from "../support/run.js"

const rig = parallel({ bus: { backlight: "GP15" } })
rig.code = `import { startLightBulb } from "@devicescript/servers"
    const bulb = startLightBulb({ pin: pins.GP15, dimmable: true })
    ${rig.code.replace("pins.GP15", "bulb")}`

test("a program that writes no register itself can dim", async () => {
    const { glass } = await run(
        rig,
        "await lcd.init(); await lcd.setBrightness(0.5)",
        { thenMs: 60 }
    )
    assert.equal(glass.lcd.brightness.toFixed(2), "0.50")
})

test("a dimmable bulb as the backlight follows the calls and the service", async () => {
    const steps = [
        ["await lcd.init({ backlight: false })", 0],
        ["await lcd.setBacklight(true)", 1],
        ["await lcd.setBrightness(0.25)", 0.25],
        ["await lcd.setBacklight(false)", 0],
        ["await lcd.setBacklight(true)", 0.25],
        ["await lcd.standby()", 0],
        ["await lcd.wake()", 0.25],
        ["for (let n = 0; n <= 30; n++) await lcd.setBrightness(n / 50)", 0.6],
        [
            "const screen = await startCharacterLcd(lcd); await screen.intensity.write(0.5)",
            0.5,
        ],
        ["await screen.intensity.write(0)", 0],
    ]
    const outcome = await run(
        rig,
        steps
            .map(
                ([code], i) =>
                    `${code}; await ds.sleep(60); ${mark(`step ${i}`)}`
            )
            .join("\n")
    )
    assert.deepEqual(
        steps.map((_, i) =>
            Number(outcome.at(`step ${i}`).glass.lcd.brightness.toFixed(2))
        ),
        steps.map(([, level]) => level)
    )
})
