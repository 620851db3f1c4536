// To the runtime a fraction is false, so each flag that a user can pass is tried with one.
import assert from "node:assert/strict"
import { test } from "node:test"
import { lcm0826b, parallel, splc792a } from "../support/rigs.js"
import {
    linesOf,
    mark,
    recordError,
    run,
    sent,
    valueOf,
} from "../support/run.js"

const YES = "const yes: any = 0.9; const no: any = 0\n"

test("a fraction switches a character display's flags on", async () => {
    const outcome = await run(
        parallel({ bus: { backlight: "GP15" } }),
        `${YES} await lcd.init({ backlight: yes }); await lcd.show("old"); ${mark("lit")}
        await lcd.init({ keep: yes, backlight: no }); ${mark("kept")}
        await lcd.setBacklight(yes); await lcd.setDisplay(yes); ${mark("on")}
        await lcd.show("The boiler is warming", { wrap: yes }); ${mark("wrap")}
        await lcd.show("abc", { rightToLeft: yes }); ${mark("turned")}
        await lcd.clear(); await lcd.setCursor(4, 0); await lcd.setEntryMode({ rightToLeft: yes }); await lcd.print("ab"); ${mark("leftward")}
        await lcd.clear(); await lcd.setCursor(4, 0); await lcd.setEntryMode({ autoShift: yes }); await lcd.print("ab"); ${mark("shifted")}
        ${[1.5, -0.1, "NaN", '"1" as any'].map((level, i) => recordError(`level ${i}`, `await lcd.setBrightness(${level})`)).join("")}`
    )
    const glass = text => outcome.at(text).glass.lcd
    assert.deepEqual(
        ["lit", "kept", "on"].map(text => glass(text).backlight),
        [true, false, true]
    )
    assert.ok(glass("on").on)
    assert.deepEqual(
        ["kept", "wrap", "turned", "leftward", "shifted"].map(text =>
            linesOf(outcome.at(text)).join("|")
        ),
        [
            "old|",
            "The boiler is|warming",
            "             cba|",
            "   ba|",
            "  ab|",
        ]
    )
    for (let i = 0; i < 4; i++)
        assert.match(
            valueOf(outcome, `level ${i}`),
            /^RangeError: level is .*; it must be a number from 0 to 1$/
        )
})

test("a fraction switches the options of an HD44780 and its bus on", async () => {
    const rig = parallel({
        rw: true,
        rows: 1,
        split: true,

        bus: { backlight: "GP15", backlightActiveLow: true, busyPolling: true },
    })
    rig.code = YES + rig.code.replaceAll("true", "yes")
    const outcome = await run(
        rig,
        `await lcd.init(); await lcd.show("0123456789abcdef")`
    )
    assert.deepEqual(linesOf(outcome), ["0123456789abcdef"])
    assert.ok(outcome.glass.lcd.backlight)
    assert.ok(sent(outcome, "read").length > 0)
})

test("a fraction switches the flags of the SPLC792A and the LCM0826B on", async () => {
    const meter = lcm0826b({ continuousWrites: true })
    meter.code = YES + meter.code.replace("true", "yes")
    const outcome = await run(
        [splc792a(), meter],
        `await lcd.init(); await lcd.setDoubleHeight(yes)
        await meter.init(); await meter.setIcon("heat", yes); ${mark("lit")}
        await meter.show("88888888"); ${mark("digits")} await meter.hideIcons(yes)`
    )
    assert.ok(outcome.glass.lcd.doubleHeight)
    assert.deepEqual(outcome.at("lit").glass.meter.icons, ["heat"])
    assert.deepEqual(outcome.glass.meter.icons, [])
    assert.equal(
        sent(outcome.at("digits"), "instruction").length,
        2,
        "16 nibbles go in two frames"
    )
})
