import assert from "node:assert/strict"
import { cpSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { runtimeFor } from "../../workbench/flash/image-kind.ts"
import { checkPins, resolveBoard } from "../../workbench/project/target.ts"
import { findBoard } from "../../workbench/toolchain/boards.ts"
import { espRuntime, FLASH, picoRuntime } from "../package/stand-ins.js"
import { ROOT, scratch } from "../cli/scratch.js"

const project = scratch({
    "ours.ts": `import { pins } from "@dsboard/lcd_esp32"\npins.LCD_E // not pins.GP9`,
    "stock.ts": `import { pins } from "@dsboard/pico"\npins.GP8; pins.GP9; pins.GP8`,
    "pinless.ts": `const pins = [1]\npins.length`,
})
cpSync(join(ROOT, "boards"), join(project, "boards"), { recursive: true })

test("a short name means the lcd_ board, unless the program is for the stock Pico", () => {
    const meant = (name, program) => resolveBoard(project, program, name).id
    assert.equal(meant("esp32c3", "ours.ts"), "lcd_esp32c3")
    assert.equal(meant("pico", "ours.ts"), "lcd_pico")
    assert.equal(meant("pico", "pinless.ts"), "lcd_pico")
    assert.equal(meant("pico", "stock.ts"), "pico")
    assert.equal(meant("pico_w", "ours.ts"), "pico_w")
    assert.equal(resolveBoard(scratch(), "none.ts", "pico").id, "pico")
})

test("a program is refused for a board that lacks its pins", () => {
    const check = (...files) =>
        checkPins(
            project,
            findBoard(project, "lcd_pico"),
            files.map(file => join(project, file))
        )
    assert.throws(() => check("ours.ts", "pinless.ts", "stock.ts"), {
        name: "UserError",
        message:
            /stock\.ts uses pins that board lcd_pico does not have: GP8, GP9\. /,
    })
})

const twoBlocksPromised = picoRuntime().fill(2, 24, 25)
const appAlone = espRuntime("esp32c3").fill(0, FLASH.table)

for (const [id, image, message] of [
    ["lcd_esp32", picoRuntime(), /is an image for rp2040, not esp32/],
    ["lcd_pico", espRuntime("esp32"), /is an image for esp32, not rp2040/],
    ["lcd_esp32c3", espRuntime("esp32"), /is an image for esp32, not esp32c3/],
    ["lcd_esp32c3", appAlone, /lacks the boot loader and partition table/],
    ["lcd_pico", twoBlocksPromised, /is cut short/],
    ["lcd_pico", "<html>Not Found</html>", /is not a runtime image\. .*https:/],
])
    test(`a runtime for ${id} is refused: ${message.source}`, async () => {
        const file = join(scratch({ image }), "image")
        await assert.rejects(
            runtimeFor(project, findBoard(project, id), file),
            { name: "UserError", message }
        )
    })
