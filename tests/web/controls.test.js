import assert from "node:assert/strict"
import { after, before, describe, test } from "node:test"
import { startDevsLcd } from "../cli/command.js"
import { writeFiles } from "../cli/scratch.js"
import { thermostatProject, WITH_EXTRAS } from "../cli/whole-device.js"
import { noBrowser, visit } from "./browser.js"

describe("a whole device on the page", { skip: noBrowser }, () => {
    let project, command, page, close
    before(async () => {
        project = thermostatProject({ "src/main.ts": WITH_EXTRAS })
        command = startDevsLcd(project, "sim --web")
        const [url] = await command.prints(/http:\S+/)
        ;({ page, close } = await visit(url, { hasTouch: true }))
        await shows("Room 21.0°C / Target 20.0°C / Heater off / Saved")
    })
    after(async () => {
        command.child.kill()
        await command.ended
        await close?.()
    })

    const control = (role, name) => page.getByRole(role, { name, exact: true })
    const shows = text => page.getByRole("img", { name: text }).waitFor()
    const reads = (name, text) =>
        control("status", name).getByText(text, { exact: true }).waitFor()
    async function centreOf(target) {
        await target.scrollIntoViewIfNeeded()
        const { x, y, width, height } = await target.boundingBox()
        return { x: x + width / 2, y: y + height / 2 }
    }
    /** Points on a quarter turn clockwise, which is five clicks. */
    const quarterTurn = ({ x, y }) =>
        [0, 30, 60, 90].map(degrees => ({
            x: x + 25 * Math.sin((degrees * Math.PI) / 180),
            y: y - 25 * Math.cos((degrees * Math.PI) / 180),
        }))

    // First, for the note moves the controls down.
    test("a role that stays unbound is named", async () => {
        await control("list", "Notes")
            .getByText(/Wifi.*unbound/)
            .waitFor()
    })

    test("the mouse presses, however quickly, and turns", async () => {
        await control("button", "up").click({ clickCount: 3 })
        await control("button", "down").click()
        await shows("Target 22.0°C / Heater on")
        await reads("heater", "on")

        const [first, ...rest] = quarterTurn(
            await centreOf(control("spinbutton", "knob"))
        )
        await page.mouse.move(first.x, first.y)
        await page.mouse.down()
        for (const { x, y } of rest) await page.mouse.move(x, y)
        await page.mouse.up()
        await shows("Target 24.5°C")
        await page.mouse.wheel(0, 100)
        await shows("Target 24.0°C")
        await control("button", "Turn knob left").click()
        await shows("Target 23.5°C")
    })

    test("a held button stays down, and is let go outside it too", async () => {
        await control("button", "select").hover()
        await page.mouse.down()
        await reads("alarm", "440 Hz")
        await page.mouse.move(0, 0)
        await page.mouse.up()
        await page.locator(".push.down").waitFor({ state: "detached" })
    })

    test("the keyboard operates what has the focus", async () => {
        await control("button", "up").press("Enter")
        await page.keyboard.press("Tab")
        await page.keyboard.press("Space")
        await page.keyboard.press("Space")
        await shows("Target 22.5°C")
        await control("spinbutton", "knob").press("ArrowUp")
        await shows("Target 23.0°C")
        await control("switch", "door").press("Space")
        await reads("porch", "40%")
        await control("slider", "room").press("ArrowRight")
        await shows("Room 21.5°C")
        await control("spinbutton", "Value of room").fill("-3.2")
        await page.keyboard.press("Enter")
        await shows("Room -3.2°C / Target 23.0°C / Heater on / Select to save")
    })

    test("a value out of range is not sent", async () => {
        const box = control("spinbutton", "Value of room")
        await box.fill("500")
        await box.blur()
        assert.equal(await box.inputValue(), "-3.2")
    })

    test("a click with neither pointer nor key, as a screen reader's, presses", async () => {
        await control("button", "down").dispatchEvent("click")
        await shows("Target 22.0°C")
    })

    test("the shortcuts work after a click, but not in a text box", async () => {
        await page.getByLabel("Character", { exact: true }).press("ArrowUp")
        await control("button", "up").click()
        for (const key of ["ArrowUp", "ArrowLeft", "+", "Enter"])
            await page.keyboard.press(key)
        await shows("Room -2.7°C / Target 23.5°C / Heater on / Saved")
    })

    test("a finger operates it on a phone, where all of it fits and has a name", async () => {
        await page.setViewportSize({ width: 360, height: 740 })
        await control("button", "up").tap()
        const touch = await page.context().newCDPSession(page)
        const send = (type, ...touchPoints) =>
            touch.send("Input.dispatchTouchEvent", { type, touchPoints })
        const [first, ...rest] = quarterTurn(
            await centreOf(control("spinbutton", "knob"))
        )
        await send("touchStart", first)
        for (const point of rest) await send("touchMove", point)
        await send("touchEnd")
        await shows("Target 27.0°C")

        assert.equal(
            await page.evaluate(() => document.documentElement.scrollWidth),
            360
        )
        assert.doesNotMatch(
            await page.locator("#panel").ariaSnapshot(),
            /- (button|slider|switch|spinbutton|status)(?! ")/
        )
    })

    test("the setting and the sensors outlive a save, until the setting is wiped", async () => {
        const settings = control("region", "Settings")
        await settings.getByText("target 23.5").waitFor()
        writeFiles(project, {
            "src/main.ts": WITH_EXTRAS.replace("`Room", "`Hall"),
        })
        await shows("Hall -2.7°C / Target 23.5°C / Heater on / Saved")
        await control("button", "Wipe and restart").click()
        await shows("Hall -2.7°C / Target 20.0°C")
        await settings.waitFor({ state: "hidden" })
    })
})
