import assert from "node:assert/strict"
import { rmSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { chooseWiring } from "../../workbench/wiring/load.ts"
import { ROOT, scratch } from "../cli/scratch.js"

const packaged = board => join(ROOT, "boards", `${board}.wiring.json`)
const forSource = source => chooseWiring({ project: scratch(), source })

test("the nearest wiring wins", () => {
    const order = [
        "given.json",
        "src/app.wiring.json",
        "lcd.wiring.json",
        "boards/lcd_esp32.wiring.json",
    ]
    const wiring = { version: 1, displays: [{ chip: "splc792a" }] }
    const project = scratch({
        ...Object.fromEntries(order.map(name => [name, wiring])),
        "src/app.ts": `import { pins } from "@dsboard/lcd_esp32"`,
    })
    const chosen = file =>
        chooseWiring({ project, program: "src/app.ts", file }).file

    assert.equal(chosen("given.json"), join(project, "given.json"))
    for (const name of order.slice(1)) {
        assert.equal(chosen(), join(project, name))
        rmSync(join(project, name))
    }
    assert.equal(chosen(), packaged("lcd_esp32"))
})

test("a given file that is missing is an error, not a fallback", () => {
    assert.throws(
        () => chooseWiring({ project: scratch(), file: "gone.json" }),
        /gone\.json: there is no such file/
    )
})

test("an import that is commented out does not count", () => {
    const { file } = forSource(`
        // import { pins } from "@dsboard/lcd_esp32"
        /* import { pins } from "@dsboard/lcd_pico" */
        const url = "a//b"; import '@dsboard/lcd_esp32c3'`)
    assert.equal(file, packaged("lcd_esp32c3"))
})

test("the stock Pico's is the last resort, with a note if another board is imported", () => {
    const silent = forSource("")
    assert.deepEqual([silent.file, silent.note], [packaged("pico"), undefined])
    const other = forSource(`import { pins } from "@dsboard/esp32_bare"`)
    assert.equal(other.file, packaged("pico"))
    assert.match(other.note, /no wiring file for the board "esp32_bare"/)
})
