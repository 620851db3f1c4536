import assert from "node:assert/strict"
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { digest } from "../../workbench/toolchain/disk-cache.ts"
import { refused, start, succeeded } from "../cli/command.js"
import { writeFiles } from "../cli/scratch.js"
import { freshInstall, npx } from "./install.js"

/** The public API, whose names outside programs are written against. */
const EXAMPLE = `import { pins } from "@dsboard/pico"
import {
    HD44780, ParallelBus, SPLC792A, LCM0826B, startCharacterLcd, startSegmentLcd,
} from "devicescript-lcd"

const bus = new ParallelBus({ rs: pins.GP8, e: pins.GP9, data: [pins.GP10, pins.GP11, pins.GP12, pins.GP13] })
const lcd = new HD44780(bus, { columns: 16, rows: 2 })
const cog = new SPLC792A()
const meter = new LCM0826B({ cs: pins.GP17, ck: pins.GP18, cd: pins.GP19 })

await lcd.init()
await lcd.show("Boiler\\n21.5°C")
await lcd.clear()
await lcd.refresh()
await meter.show("17.40")

const screen = await startCharacterLcd(cog)
const digits = await startSegmentLcd(meter)
`

const USE_SERVICES = `await screen.message.write("Served")
await digits.setNumber(42)
`

const USERS_TEST = `import { simulate } from "devicescript-lcd/testing"
const { glass, violations } = await simulate({ program: "src/main.ts" })
console.log(JSON.stringify([glass.lcd.lines[0], violations]))
`

/** What an install holds: the packages and commands by name, and this package's files with their text. */
function contentsOf(project) {
    const modules = join(project, "node_modules")
    const ours = join(modules, "devicescript-lcd")
    const lock = JSON.parse(readFileSync(join(project, "package-lock.json")))
    return {
        packages: Object.keys(lock.packages),
        commands: readdirSync(join(modules, ".bin")),
        files: readdirSync(ours, { recursive: true })
            .filter(name => statSync(join(ours, name)).isFile())
            .sort()
            .map(name => {
                // Git may check text out with Windows line ends.
                const text = readFileSync(join(ours, name), "latin1")
                return `${name} ${digest([text.replaceAll("\r\n", "\n")])}`
            }),
    }
}

test("installed from npm pack", async t => {
    const project = await freshInstall("npm pack")

    await t.test(
        "a git URL installs the very same, so the rest holds for both",
        async () => {
            const fromGit = await freshInstall("a git URL")
            assert.deepEqual(contentsOf(fromGit), contentsOf(project))
            succeeded(await npx(fromGit, "devs-lcd --version"))
        }
    )

    const sim = async line => {
        const { stdout } = succeeded(
            await npx(project, `devs-lcd sim ${line} --json`)
        )
        return JSON.parse(stdout)
    }

    await t.test(
        "a new user runs init and sim, edits the text and sees it change",
        async () => {
            succeeded(await npx(project, "devs-lcd init --module lcm1602c"))
            const { stdout } = succeeded(
                await npx(project, "devs-lcd sim --for 1s")
            )
            assert.match(stdout, /│Hello, world! {3}│\n│21\.5°C {10}│/)

            const program = readFileSync(join(project, "src/main.ts"), "utf8")
            writeFiles(project, {
                "src/main.ts": program.replace("Hello, world!", "Boiler"),
            })
            assert.equal(
                (await sim("--for 1s")).glass.lcd.lines[0].trim(),
                "Boiler"
            )
        }
    )

    await t.test("the testing import works in plain Node", async () => {
        writeFiles(project, { "check.mjs": USERS_TEST })
        const { stdout } = succeeded(
            await start(process.execPath, ["check.mjs"], project).ended
        )
        assert.deepEqual(JSON.parse(stdout), ["Boiler          ", []])
    })

    await t.test(
        "the API example builds with devs and runs in sim",
        async () => {
            writeFiles(project, {
                "src/example.ts": EXAMPLE + USE_SERVICES,
            })
            succeeded(await npx(project, "devs build src/example.ts"))
            assert.ok(
                statSync(join(project, ".devicescript/bin/bytecode.devs"))
                    .size > 0
            )

            const { glass, violations } = await sim("src/example.ts --for 5s")
            assert.deepEqual(
                [glass.lcd.on, glass.lcd.lines.join("").trim()],
                [true, ""]
            )
            assert.equal(glass.cog.lines[0].trim(), "Served")
            assert.equal(glass.meter.text.trim(), "42")
            assert.deepEqual(violations, [])
        }
    )

    await t.test(
        "the emulator is not installed, and sim says how to get it",
        async () => {
            assert.ok(!existsSync(join(project, "node_modules/rp2350js")))
            refused(
                await npx(project, "devs-lcd sim --engine pico --for 1s"),
                /npm install --save-dev rp2350js/
            )
        }
    )
})
