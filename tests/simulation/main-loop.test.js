import assert from "node:assert/strict"
import { test } from "node:test"
import { logOver, start } from "./device.js"

// While GP20 is high, `fibers` fibers each work for 6 ms and then sleep for `ms`.
const busy = (fibers, ms) => `
import { startAHT20 } from "@devicescript/drivers"
import { i2c } from "@devicescript/i2c"
await startAHT20()
pins.GP20.setMode(ds.GPIOMode.InputPullDown)
servers.startButton({ pin: pins.GP14 }).down.subscribe(() => console.log("down"))
async function work() {
    for (;;) {
        if (pins.GP20.value) await i2c.readBuf(0x38, 66)
        await ds.${ms ? "delay" : "sleep"}(pins.GP20.value ? ${ms} : 5)
    }
}
for (let i = 0; i < ${fibers}; i++) work.start()
await ds.sleep(50)`

for (const [title, fibers, ms] of [
    ["a fiber that sleeps for 0 ms", 1, 0],
    ["two fibers that never sleep at once", 2, 3],
])
    test(`${title}: the main loop waits, and misses a tap`, async () => {
        const simulation = await start(busy(fibers, ms))
        simulation.resetLongestWait()
        simulation.press("GP14", 60)
        assert.deepEqual(logOver(simulation, 150), ["down"])
        assert.ok(
            simulation.longestWaitMs < 12,
            `${simulation.longestWaitMs} ms`
        )

        simulation.set("GP20", 1)
        simulation.run(20)
        simulation.press("GP14", 250)
        assert.deepEqual(logOver(simulation, 400), [])
        assert.ok(
            simulation.longestWaitMs > 390,
            `${simulation.longestWaitMs} ms`
        )

        simulation.set("GP20", 0)
        assert.deepEqual(logOver(simulation, 150), [])
        simulation.press("GP14", 60)
        assert.deepEqual(logOver(simulation, 150), ["down"])
        assert.equal(simulation.starved, false)
    })

test("a wait of over 5 s is reported, with what an ESP32 would do", async () => {
    const simulation = await start(
        `const button = servers.startButton({ pin: pins.GP14 })
        button.down.subscribe(() => console.log("down"))
        async function spin() {
            await ds.sleep(100)
            for (const end = ds.millis() + 5300; ds.millis() < end; ) await ds.sleep(0)
        }
        spin.start()`
    )
    const notes = []
    simulation.onNote(text => notes.push(text))
    simulation.run(4900)
    assert.deepEqual(notes, [])
    // After a wait of 2 s a Pico drops its own services, and takes 1.5 s to bind them again.
    simulation.run(2200)
    assert.match(
        notes.join("\n"),
        /^[^\n]*waiting for over 5 s\. An ESP32 would reboot[^\n]*$/
    )
    assert.equal(simulation.starved, true)
    assert.ok(
        Math.abs(simulation.longestWaitMs - 5300) < 20,
        `${simulation.longestWaitMs} ms`
    )
    simulation.press("GP14")
    assert.deepEqual(logOver(simulation, 200), ["down"])
})
