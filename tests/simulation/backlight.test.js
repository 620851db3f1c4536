import assert from "node:assert/strict"
import { test } from "node:test"
import { simulate } from "../../workbench/simulation/simulate.ts"
import { ENGINE } from "../support/run.js"

test("a dimmable bulb on the backlight's pin sets the brightness of the glass", async () => {
    const levels = [0.3, 1, 0, 0.01]
    const { at, violations, notes, simulation } = await simulate({
        engine: ENGINE,
        source: `import * as ds from "@devicescript/core"
            import { startLightBulb } from "@devicescript/servers"
            import { pins } from "@dsboard/pico"
            import { HD44780, ParallelBus } from "devicescript-lcd"
            const data = [pins.GP10, pins.GP11, pins.GP12, pins.GP13]
            const backlight = startLightBulb({ pin: pins.GP7, dimmable: true })
            const lcd = new HD44780(new ParallelBus({ rs: pins.GP8, e: pins.GP9, data, backlight }))
            await lcd.init()
            for (const level of [${levels}]) {
                await lcd.setBrightness(level)
                await ds.sleep(5)
                console.log("at " + level)
            }`,
    })
    assert.deepEqual(
        levels.map(level => at(`at ${level}`).glass.lcd.brightness),
        levels
    )
    assert.equal(simulation.get("backlight"), 0.01)
    assert.deepEqual([...violations, ...notes], [])
})
