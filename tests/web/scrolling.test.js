import assert from "node:assert/strict"
import { after, before, describe, test } from "node:test"
import { PREAMBLE } from "./bench.js"
import { noBrowser, openPage } from "./browser.js"

// Each new message lengthens both lists, with lines that wrap when narrow.
const PROGRAM = `${PREAMBLE}
const screen = await startCharacterLcd(lcd, { roleName: "front", keepAliveMs: 0 })
let last = ""
await screen.message.write("Ready")
setInterval(async () => {
    const message = await screen.message.read()
    if (message === last) return
    last = message
    for (let line = 0; line < 20; line++)
        console.log("a line of the log that is long enough to wrap when narrow")
    console.log("logged " + message)
}, 100)
`
const LISTS = { stream: ["#stream-box", "tr"], log: ["#log", "p"] }

describe("the scrolling lists", { skip: noBrowser }, () => {
    let page, send, shows, close
    let sent = 0
    before(async () => {
        const opened = await openPage({ "src/main.ts": PROGRAM })
        ;({ page, send, shows, close } = opened)
        await page.getByRole("log").getByText("logged Ready").waitFor()
        await lengthen()
    })
    after(() => close())

    async function lengthen() {
        const message = String(++sent).repeat(8)
        await send("front", message)
        await shows("lcd", message)
        await page.getByRole("log").getByText(`logged ${message}`).waitFor()
    }

    /** How many pixels of a list's lines are out of sight above and below. */
    const hidden = (selector, line) =>
        page.locator(selector).evaluate((box, line) => {
            const lines = [...box.querySelectorAll(line)]
            const { top, bottom } = box.getBoundingClientRect()
            return {
                above: top - lines[0].getBoundingClientRect().top,
                below: lines.at(-1).getBoundingClientRect().bottom - bottom,
            }
        }, line)

    for (const [name, [selector, line]] of Object.entries(LISTS)) {
        async function assertAtEnd() {
            const { above, below } = await hidden(selector, line)
            assert.ok(above > 0 && below < 2, `${above} above, ${below} below`)
        }

        test(`the ${name} stays at its end through a resize`, async () => {
            await assertAtEnd()
            for (const width of [360, 1280, 360])
                await page.setViewportSize({ width, height: 740 })
            await assertAtEnd()
            // All within one frame, as on a busy machine: no event lies between.
            await page.locator(selector).evaluate(box => {
                for (const width of ["120px", "2000px", "120px"]) {
                    box.style.width = width
                    box.getBoundingClientRect()
                }
            })
            await assertAtEnd()
            await lengthen()
            await assertAtEnd()
        })

        test(`the ${name} stands still for a reader who scrolled up`, async () => {
            const box = page.locator(selector)
            await box.evaluate(box => box.scrollBy(0, -100))
            const earlier = await hidden(selector, line)
            await lengthen()
            const later = await hidden(selector, line)
            assert.ok(Math.abs(later.above - earlier.above) < 2)
            assert.ok(later.below > earlier.below)

            await box.evaluate(box => box.scrollBy(0, box.scrollHeight))
            await lengthen()
            await assertAtEnd()
        })
    }
})
