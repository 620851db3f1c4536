import assert from "node:assert/strict"
import test from "node:test"
import { parallel } from "../support/rigs.js"
import { linesOf, mark, run } from "../support/run.js"

test("a marquee keeps off the next screen, until it is given a text again", async () => {
    const outcome = await run(
        parallel(),
        `await lcd.init(); await lcd.show("Status")
        const marquee = await startMarquee(lcd, "abcdefgh", { row: 1, width: 4, stepMs: 100 })
        await lcd.showAt(7, 0, "ok"); await ds.sleep(150); ${mark("beside")}
        await lcd.show("Status"); await ds.sleep(250); ${mark("shown")}
        await marquee.setText("12345678"); await ds.sleep(150); ${mark("again")}
        await lcd.clear(); await ds.sleep(250)`
    )
    assert.deepEqual(linesOf(outcome.at("beside")), ["Status ok", "bcde"])
    assert.deepEqual(linesOf(outcome.at("shown")), ["Status", ""])
    assert.match(linesOf(outcome.at("again"))[1], /^(2345|3456)$/)
    assert.deepEqual(linesOf(outcome), ["", ""])
})
