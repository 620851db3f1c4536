import assert from "node:assert/strict"
import { after, before, describe, test } from "node:test"
import { dotPosition } from "../../workbench/render/character-scene.ts"
import { moduleScene } from "../../workbench/render/module-scene.ts"
import { LIST_LIMIT } from "../../workbench/web/protocol.ts"
import { SERVING } from "./bench.js"
import { noBrowser, openPage } from "./browser.js"

describe("the page of a running program", { skip: noBrowser }, () => {
    let page, bench, requests, send, shows, close
    before(async () => {
        const opened = await openPage({ "src/main.ts": SERVING })
        ;({ page, bench, requests, send, shows, close } = opened)
        await shows("lcd", "Boiler")
    })
    after(() => close())

    const button = (name, within = page) =>
        within.getByRole("button", { name, exact: true })
    const card = name => page.getByRole("article", { name })
    const rows = () => page.locator("#stream tr").allTextContents()

    /** The dots of one cell of the lcd, read from the canvas's pixels. */
    function dotsOnCanvas(cell) {
        const glass = bench.glass("lcd")
        const centres = glass.dots[0][0].map((_, y) =>
            [0, 1, 2, 3, 4].map(x =>
                dotPosition(glass, cell, [x, y]).map(n => n + 2.5)
            )
        )
        return card("lcd")
            .locator("canvas")
            .evaluate(
                (canvas, [centres, sceneWidth]) => {
                    const scale = canvas.width / sceneWidth
                    const context = canvas.getContext("2d")
                    const dark = ([x, y]) =>
                        context.getImageData(x * scale, y * scale, 1, 1)
                            .data[1] < 90
                    return centres.map(row =>
                        row.reduce((bits, at) => 2 * bits + dark(at), 0)
                    )
                },
                [centres, moduleScene("lcd", glass).width]
            )
    }

    test("a message reaches the glass, ROM and CGRAM dots alike", async () => {
        await send("front", "F\nЖ")
        await card("lcd").getByRole("img", { name: "shows: F / " }).waitFor()
        await page.waitForTimeout(200)
        const { dots, codes } = bench.glass("lcd")
        assert.deepEqual(dots[0][0], [31, 16, 16, 30, 16, 16, 16, 0])
        assert.ok(codes[1][0] < 16 && dots[1][0].some(Boolean))
        for (const row of [0, 1])
            assert.deepEqual(
                await dotsOnCanvas({ column: 0, row }),
                dots[row][0]
            )
    })

    test("each service takes its own kind of write", async () => {
        await page.getByLabel("Message for side").fill("21.5\nbar")
        await page.keyboard.press("Control+Enter")
        await shows("cog", "21.5 / bar")
        await page.getByLabel("Number for reading").fill("-17.25")
        await page.keyboard.press("Enter")
        const legends = page.getByRole("form", { name: "legends" })
        for (const name of ["TOTAL", "k", "Wh"])
            await button(name, legends).click()
        await shows("meter", "-17.25 TOTAL kWh")
        await button("k", legends).click()
        await shows("meter", "-17.25 TOTAL Wh")
    })

    test("brightness 0 switches a screen off", async () => {
        const off = card("cog").locator("header").getByText("off")
        await page.getByLabel("Brightness of side").press("Home")
        await off.waitFor()
        await page.keyboard.press("End")
        await off.waitFor({ state: "hidden" })
    })

    test("a message too long for Jacdac is refused, not cut", async () => {
        await send("front", "ü".repeat(119))
        await page.getByText("holds 236 bytes").waitFor()
    })

    test("only the inferred ROM is called inferred", async () => {
        assert.match(await card("cog").innerText(), /inferred/)
        assert.doesNotMatch(await card("lcd").innerText(), /inferred/)
    })

    test("an unplugged display reports a fault, then heals", async () => {
        const service = page.getByRole("form", { name: "side" })
        await send("side", "Steady")
        await shows("cog", "Steady")
        await button("Unplug", card("cog")).click()
        await shows("cog", "nothing")
        await send("side", "Healed")
        await service.getByText("Fault").waitFor()
        await shows("cog", "Healed")
        await service.getByText("Ready").waitFor()
        await page.getByLabel("Violations only").check()
        assert.match((await rows()).join("\n"), /cogFault: unplug/)
        await page.getByLabel("Violations only").uncheck()
    })

    test("the stream can be filtered and paused", async () => {
        await page.getByLabel("Filter by display").selectOption("lcd")
        const names = await page
            .locator("#stream td:nth-child(2)")
            .allTextContents()
        assert.deepEqual([...new Set(names)], ["lcd"])
        await button("Pause").click()
        const paused = await rows()
        await send("front", "Quay")
        await shows("lcd", "Quay")
        assert.deepEqual(await rows(), paused)
        await button("Pause").click()
        const resumed = await rows()
        assert.ok(resumed.some(row => row.includes("0x51")))
        assert.ok(resumed.length <= LIST_LIMIT)
    })

    test("every fault button is one that its display accepts", async () => {
        const buttons = await page.locator(".faults button").all()
        assert.ok(buttons.length >= 12)
        for (const fault of buttons) {
            const answer = page.waitForResponse("**/action")
            await fault.click()
            assert.equal((await answer).status(), 200, await fault.innerText())
        }
    })

    test("a glyph drawn by keyboard gives code that defines it", async () => {
        await button("Clear").click()
        await page.getByLabel("Character", { exact: true }).fill("\\")
        const keys =
            "Tab Space ArrowDown ArrowRight Enter ArrowUp ArrowUp Space"
        for (const key of keys.split(" ")) await page.keyboard.press(key)
        await button("Copy code").press("Enter")
        await page.getByText("on the clipboard").waitFor()
        const code = await page.evaluate(() => navigator.clipboard.readText())
        bench.save(
            "src/main.ts",
            `${SERVING}${code}\nawait screen.message.write("\\\\ drawn")`
        )
        await card("lcd").getByRole("img", { name: " drawn" }).waitFor()
        assert.deepEqual(
            bench.glass("lcd").dots[0][0],
            [16, 8, 0, 0, 0, 0, 0, 8]
        )
    })

    test("every control has a name, and fits a 360 px window", async () => {
        await page.getByLabel("Number for reading").waitFor()
        await page.setViewportSize({ width: 360, height: 740 })
        const tree = await page.locator("body").ariaSnapshot()
        assert.match(tree, /- slider "Brightness of front"/)
        assert.doesNotMatch(
            tree,
            /- (button|textbox|slider|checkbox|combobox|spinbutton|img)(?! ")/
        )
        const width = await page.evaluate(
            () => document.documentElement.scrollWidth
        )
        assert.equal(width, 360)
    })

    test("in all of this, the page asked only its own server", () => {
        assert.ok(requests.includes(`${bench.url}events`))
        assert.deepEqual(
            requests.filter(url => !url.startsWith(bench.url)),
            []
        )
    })
})
