import { backpack, parallel } from "../support/rigs.js"
import { run } from "../support/run.js"

const FRAMES = 60

/** The mean time of a frame with a rest between frames and with none, and the main loop's longest wait. */
async function measure(rig) {
    let idleMs = 0
    let start
    const { at, simulation } = await run(
        rig,
        `const texts = ["0123456789abcdef\\nABCDEFGHIJKLMNOP", "Sphinx-of-quartz\\njudge-my-vow:123"]
        await lcd.init()
        for (let i = 0; i < 30; i++) await lcd.show(texts[i & 1])
        for (let i = 0; i < ${FRAMES}; i++) {
            await ds.sleep(0); await ds.sleep(5)
            console.log("<"); await lcd.show(texts[i & 1]); console.log(">")
        }
        console.log("busy")
        for (let i = 0; i < ${FRAMES}; i++) await lcd.show(texts[i & 1])
        console.log("done")`,
        {
            engine: "pico",
            onLog(text, running) {
                if (text === "<") start = running.timeMs
                if (text === ">") idleMs += running.timeMs - start
                if (text === "busy") running.resetLongestWait()
            },
        }
    )
    const busyMs = at("done").timeMs - at("busy").timeMs
    return [idleMs / FRAMES, busyMs / FRAMES, simulation.longestWaitMs]
}

/** What the main loop's turns cost a display that is driven flat out. */
export async function measureBusy() {
    const results = []
    for (const rig of [parallel(), backpack()])
        results.push({ title: rig.title, figures: await measure(rig) })
    return results
}
