import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { setTimeout as sleep } from "node:timers/promises"
import { WITH_RUNTIME } from "../cli/command.js"
import { PREAMBLE, SERVING } from "./bench.js"
import { noBrowser, openPage } from "./browser.js"

const inBrowser = { skip: noBrowser }
const MARKUP = "<img src=/x><b>bold</b>"

async function open(t, files, options) {
    const opened = await openPage(files, options)
    t.after(opened.close)
    return opened
}

test(
    "each saved file restarts the program, from a first failure on",
    inBrowser,
    async t => {
        const { page, bench, shows } = await open(t, {
            "src/main.ts": `${PREAMBLE}import { text } from "./text"
            await lcd.init()
            await lcd.show(text)`,
        })
        const problem = page.getByRole("alert")
        await problem.getByText("./text").waitFor()

        bench.save("src/text.ts", `export const text = "Made"`)
        await shows("lcd", "Made")
        assert.ok(await problem.isHidden())
        bench.saveByRename(
            "src/text.ts",
            `export const text = "Renamed over it"`
        )
        await shows("lcd", "Renamed over it")

        const wiring = JSON.parse(
            readFileSync(join(bench.folder, "lcd.wiring.json"))
        )
        bench.saveByRename("lcd.wiring.json", "{")
        await problem.getByText("lcd.wiring.json").waitFor()
        wiring.displays[0].name = "hall"
        bench.saveByRename("lcd.wiring.json", JSON.stringify(wiring))
        await shows("hall", "Renamed over it")

        bench.save("src/unused.ts", "export {}")
        await sleep(1500)
        assert.equal(await page.locator("#phase").innerText(), "Running")
        assert.equal(bench.simulations.length, 3)
    }
)

test(
    "markup in the log, a crash and a compile error stays text",
    inBrowser,
    async t => {
        const { page, bench } = await open(t, {
            "src/main.ts": `console.log("${MARKUP}")
            throw new Error("crash ${MARKUP}")`,
        })
        const problem = page.getByRole("alert")
        const elements = page.locator("b, img[src='/x']")
        await page.getByRole("log").getByText(MARKUP, { exact: true }).waitFor()
        await problem.getByText(`crash ${MARKUP}`).waitFor()
        assert.equal(await elements.count(), 0)

        bench.save("src/main.ts", `export const wrong: "${MARKUP}" = 1`)
        await problem.getByText("not assignable").waitFor()
        assert.ok((await problem.innerText()).includes(MARKUP))
        assert.equal(await elements.count(), 0)
    }
)

test(
    "a broken rule is marked, and an excused one differently",
    inBrowser,
    async t => {
        const fault = { display: "lcd", kind: "stuck-busy", forMs: 1000 }
        const { page } = await open(
            t,
            {
                "src/main.ts": `${PREAMBLE}
                pins.GP18.setMode(ds.GPIOMode.OutputLow)
                await lcd.init()
                await ds.sleep(1000)
                await lcd.show("Too soon")`,
            },
            { faults: [{ atMs: 700, fault }] }
        )
        await page.getByLabel("Violations only").check()
        const looks = []
        for (const label of ["Violation:", "Excused:"])
            looks.push(
                await page
                    .locator("#stream tr", { hasText: label })
                    .first()
                    .evaluate(row => getComputedStyle(row).color)
            )
        assert.notEqual(looks[0], looks[1])
        await page.getByText(/^\d+ violations?, \d+ excused$/).waitFor()
        const struck = page.locator("#stream tr", {
            hasText: "Fault: stuck-busy",
        })
        assert.match(await struck.innerText(), /^700\./)
    }
)

test(
    "the Pico engine shows its glass and takes writes",
    { ...WITH_RUNTIME, skip: noBrowser || WITH_RUNTIME.skip },
    async t => {
        const { send, shows } = await open(
            t,
            { "src/main.ts": SERVING },
            { engine: "pico" }
        )
        await shows("lcd", "Boiler")
        await send("side", "On the Pico")
        await shows("cog", "On the Pico")
    }
)
