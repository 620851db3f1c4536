import assert from "node:assert/strict"
import { test } from "node:test"
import { startSimulation } from "../../workbench/simulation/simulation.ts"
import { parseWiring } from "../../workbench/wiring/load.ts"
import { lcm0826b, parallel, programFor, splc792a } from "../support/rigs.js"
import { VM_ONLY } from "../support/run.js"

const cog = { ...splc792a(), name: "cog", code: "const cog = new SPLC792A()" }

/** The live heap after every 10,000 updates, spread over the three displays. */
async function soak(updates, extra = "") {
    const { source, wiring } = programFor(
        [parallel(), cog, lcm0826b()],
        `await lcd.init(); await cog.init(); await meter.init()
        const kept: string[] = []
        async function update(i: number) {
            const turn = i % 10
            if (turn < 4) await lcd.show("Count " + (i % 1000) + "°")
            else if (turn < 7) await meter.showNumber((i % 1000) / 8, 3)
            else if (turn < 9) await cog.showAt(0, 1, barGraph((i % 1000) / 1000, 8))
            else await cog.showAt(0, 0, "ąćęłńśźżčřž"[(i % 1000) % 11])
        }
        for (let i = 1; i <= ${updates}; i++) {
            // Every hundredth overlaps the next, so that the queue is soaked too.
            if (i % 100 === 1) { update.start(i); await ds.sleep(0) } else await update(i)
            ${extra}
            if (i % 10000 === 0) {
                await lcd.refresh(); await cog.refresh()
                Buffer.alloc(20000); Buffer.alloc(1); console.log("collected")
            }
        }`
    )
    const simulation = await startSimulation({
        project: ".",
        source,
        wiring: parseWiring(wiring),
        watchForEnd: true,
    })
    const heaps = []
    simulation.onLog(
        ({ text }) => text === "collected" && heaps.push(simulation.heapBytes())
    )
    simulation.run(3_600_000)
    assert.equal(simulation.crash, undefined)
    assert.deepEqual(simulation.circuit.violations, [])
    assert.equal(heaps.length, updates / 10_000)
    return heaps
}

/** The allocator may leave a few spare words in a block. */
const SLACK_BYTES = 64

test("the heap does not grow in 100,000 updates", VM_ONLY, async () => {
    const heaps = await soak(100_000)
    assert.ok(Math.max(...heaps) <= heaps[0] + SLACK_BYTES, heaps.join(", "))
})

test("a leak of one string in 1,000 updates would show", VM_ONLY, async () => {
    const [first, second] = await soak(
        20_000,
        `if (i % 1000 === 0) kept.push("leak " + i)`
    )
    assert.ok(second > first + SLACK_BYTES)
})
