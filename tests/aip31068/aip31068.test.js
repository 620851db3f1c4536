import assert from "node:assert/strict"
import { test } from "node:test"
import { aip31068 } from "../support/rigs.js"
import {
    faultsAt,
    linesOf,
    mark,
    recordError,
    run,
    valueOf,
} from "../support/run.js"

for (const rgb of ["grove-v4", "grove-v5", "waveshare"])
    test(`${rgb}: the backlight has a colour and a brightness, which outlast a power cut`, async () => {
        const outcome = await run(
            aip31068({ rgb }),
            `await lcd.init(); ${mark("init")} await lcd.show("Żółw 21.5°C")
            await lcd.setColor(255, 85, 0); ${mark("orange")}
            await lcd.setBrightness(0.001); ${mark("faint")}
            await lcd.setBrightness(0.5); await lcd.setBacklight(false); await lcd.setColor(0, 0, 255); ${mark("off")}
            await lcd.setBacklight(true); lcd.keepAlive(100); ${mark("cut")} await ds.sleep(300)`,
            { onLog: faultsAt({ cut: { kind: "power-cut", forMs: 10 } }) }
        )
        const lightOf = ({ glass }) => [glass.lcd.brightness, glass.lcd.color]
        assert.deepEqual(lightOf(outcome.at("init")), [1, [255, 255, 255]])
        assert.deepEqual(lightOf(outcome.at("orange")), [1, [255, 85, 0]])
        assert.equal(outcome.at("faint").glass.lcd.brightness, 0.01)
        assert.deepEqual(lightOf(outcome.at("off")), [0, [0, 0, 0]])
        assert.deepEqual(lightOf(outcome), [0.5, [0, 0, 255]])
        assert.equal(outcome.glass.lcd.text[0].trimEnd().slice(-6), "21.5°C")
    })

test("the wrong make of backlight is named, with the others", async () => {
    const outcome = await run(
        aip31068({ rgb: "grove-v4", wired: { rgb: "grove-v5" } }),
        recordError("init", "await lcd.init()")
    )
    assert.match(
        valueOf(outcome, "init"),
        /^DriverError: no answer from the "grove-v4" backlight at 0x62: .*"grove-v5" at 0x30/
    )
})

test("other sizes of glass work", async () => {
    for (const [columns, lines] of [
        [20, ["1", "2", "3", "4"]],
        [8, ["1"]],
    ]) {
        const outcome = await run(
            aip31068({ columns, rows: lines.length, kHz: 100 }),
            `await lcd.init(); await lcd.show("1\\n2\\n3\\n4")`
        )
        assert.deepEqual(linesOf(outcome), lines)
    }
})
