// The calls that a service or a widget of the user's own is built on.
import assert from "node:assert/strict"
import { test } from "node:test"
import { lcm0826b, splc792a } from "../support/rigs.js"
import {
    faultsAt,
    linesOf,
    mark,
    record,
    run,
    valueOf,
} from "../support/run.js"

test("status, onFault, shownText, cellsOf and post", async () => {
    const outcome = await run(
        splc792a(),
        `const faults: boolean[] = []
        lcd.onFault(fault => { faults.push(!!fault) })
        ${record("new", "lcd.status()")}
        await lcd.init(); await lcd.show("one"); await lcd.showAt(5, 0, "field"); lcd.keepAlive(0)
        ${record("shown", "[lcd.status(), lcd.shownText()]")}
        ${record("cells", '(await lcd.cellsOf("e\\u0301℃\\u200b!\\nmore")).length')}
        lcd.refresh.start(); await ds.sleep(1); lcd.post.start("waits"); await ds.sleep(1)
        for (let n = 0; n < 300; n++) await lcd.post("flood " + n)
        ${record("posted", "lcd.shownText()")} ${mark("returned")}
        await ds.sleep(500); ${mark("unplug")}
        try { await lcd.show("away") } catch {}
        ${record("fault", "lcd.status().fault")}
        await ds.sleep(1000); ${record("faults", "faults")}`,
        { onLog: faultsAt({ unplug: { kind: "unplug", forMs: 100 } }) }
    )
    assert.deepEqual(valueOf(outcome, "new"), { started: false, screens: 0 })
    assert.deepEqual(valueOf(outcome, "shown"), [
        { started: true, screens: 2, keepAliveMs: 0 },
        "one",
    ])
    assert.equal(valueOf(outcome, "cells"), 4)
    assert.equal(valueOf(outcome, "posted"), "flood 299")
    assert.equal(linesOf(outcome.at("returned"))[0], "one  field")
    assert.equal(linesOf(outcome.at("unplug"))[0], "flood 299")
    assert.match(valueOf(outcome, "fault"), /^no answer/)
    assert.deepEqual(valueOf(outcome, "faults"), [true, false])
})

test("the LCM0826B tells its segments and legends, hidden or not", async () => {
    const outcome = await run(
        lcm0826b(),
        `await meter.show("1.2"); await meter.hideIcons(true); await meter.setUnit("kWh")
        ${record("shown", '[meter.shownSegments().toString("hex"), meter.shownIcons()]')} ${mark("hidden")}
        await meter.hideIcons(false); await meter.postSegments([0x06])`
    )
    assert.deepEqual(valueOf(outcome, "shown"), [
        "000000000000865b",
        ["kilo", "wattHours"],
    ])
    assert.deepEqual(outcome.at("hidden").glass.meter.icons, [])
    assert.equal(outcome.glass.meter.icons.length, 2)
    assert.equal(outcome.glass.meter.text, "1       ")
})
