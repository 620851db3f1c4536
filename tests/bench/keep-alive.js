import { simulate } from "../../workbench/simulation/simulate.ts"
import {
    aip31068,
    backpack,
    mcp23008,
    parallel,
    programFor,
    splc792a,
} from "../support/rigs.js"

/** The longest that a call which changes nothing takes while rounds follow each other. */
async function longestWaitMs(rig) {
    let start
    let longest = 0
    await simulate({
        ...programFor(
            rig,
            `const text = "0123456789abcdef\\nABCDEFGHIJKLMNOP"
            await lcd.init(); await lcd.show(text); lcd.keepAlive(20)
            for (let i = 0; i < 60; i++) {
                await ds.sleep(17 + i % 13)
                console.log("<"); await lcd.show(text); console.log(">")
            }`
        ),
        engine: "pico",
        onLog(text, { timeMs }) {
            if (text === "<") start = timeMs
            else longest = Math.max(longest, timeMs - start)
        },
    })
    return longest
}

/** What a keep-alive can cost a caller, on each kind of bus. */
export async function measureKeepAlive() {
    const results = []
    for (const rig of [
        parallel(),
        parallel({ rw: true }),
        backpack(),
        splc792a(),
        mcp23008(),
        aip31068(),
    ])
        results.push({ title: rig.title, ms: await longestWaitMs(rig) })
    return results
}
