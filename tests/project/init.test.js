import assert from "node:assert/strict"
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { MODULES } from "../../workbench/project/modules.ts"
import { simulate } from "../../workbench/simulation/simulate.ts"
import {
    devsLcd,
    folderWithLibrary,
    refused,
    succeeded,
} from "../cli/command.js"
import { plainProgram } from "../cli/plain-project.js"
import { scratch, writeFiles } from "../cli/scratch.js"

const read = (folder, file) => readFileSync(join(folder, file), "utf8")

// Each board comes up twice, and the three buses on more than one.
const BOARDS = ["pico", "esp32", "esp32c3"]
Object.keys(MODULES).forEach((module, index) => {
    const board = BOARDS[index % BOARDS.length]
    test(`init --module ${module} --board ${board} gives a program that runs`, async () => {
        const project = folderWithLibrary()
        const { stdout } = succeeded(
            await devsLcd(project, `init --module ${module} --board ${board}`)
        )
        assert.ok(
            stdout.includes(`npx devs-lcd sim\n  npx devs-lcd flash ${board}\n`)
        )

        const { glass, violations, simulation } = await simulate({
            project,
            program: "src/main.ts",
        })
        const [{ lines, text }] = Object.values(glass)
        if (module === "lcm0826b") assert.equal(text, "    17.40")
        else
            assert.deepEqual(
                lines.map(line => line.trim()),
                ["Hello, world!", "21.5°C"]
            )
        assert.deepEqual(violations, [])
        assert.deepEqual(simulation.notes, [])
        assert.equal(simulation.wiring.board, `lcd_${board}`)
    })
})

test("init overwrites nothing, and names the new program in its advice", async () => {
    const mine = {
        "package.json": "{ }",
        "devsconfig.json": "{ /* mine */ }",
        "src/main.ts": "// mine",
        "src/tsconfig.json": "// mine",
        "boards/lcd_pico.board.json": "mine",
    }
    const project = scratch(mine)
    const first = succeeded(await devsLcd(project, "init --module FM1602LF"))
    assert.match(
        first.stdout,
        /npx devs-lcd sim src.main-fm1602lf\.ts\n.*flash pico src.main-fm1602lf\.ts\n/
    )
    const again = succeeded(
        await devsLcd(join(project, "src"), "init --module fm1602lf")
    )
    assert.match(again.stdout, /npx devs-lcd sim main-fm1602lf-2\.ts\n/)
    for (const [file, text] of Object.entries(mine))
        assert.equal(read(project, file), text)
    assert.match(read(project, "src/main-fm1602lf-2.ts"), /new SPLC792A/)
})

test("init warns of the 1602ZFA's power pins", async () => {
    const { stdout } = succeeded(
        await devsLcd(scratch({ "package.json": {} }), "init --module 1602zfa")
    )
    assert.match(stdout, /Pin 1 is the SUPPLY/)
})

test("with no terminal to ask in, a missing or wrong choice is refused before anything is written", async () => {
    const project = scratch({ "package.json": {} })
    refused(
        await devsLcd(project, "init"),
        /with --module:\n {2}lcm1602c[^]*lcm0826b/
    )
    refused(
        await devsLcd(project, "init --module lcm1602"),
        /Did you mean "lcm1602c"/
    )
    refused(
        await devsLcd(project, "init --module backpack --board uno"),
        /pico, esp32, esp32c3/
    )
    assert.deepEqual(readdirSync(project), ["package.json"])
})

test("sim explains a pasted program whose pins the wiring's board lacks", async () => {
    const project = folderWithLibrary()
    succeeded(await devsLcd(project, "init --module lcm1602c"))
    writeFiles(project, { "src/main.ts": plainProgram("Hi") })
    const { status, stderr } = await devsLcd(project, "sim --for 1s")
    assert.equal(status, 1)
    assert.match(
        stderr,
        /note: .*board lcd_pico does not have: GP10, .* Change "board" and the pins in src.main\.wiring\.json/
    )
})
