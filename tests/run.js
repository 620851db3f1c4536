// `npm test [-- folder or file...]` runs the tests in the VM.
// With --pico it runs the driver scenarios on the emulated Pico instead, and
// with --if-present as well it skips them unless the runtime's image is at hand.
import { spawnSync } from "node:child_process"
import { existsSync, readdirSync, statSync } from "node:fs"
import { availableParallelism } from "node:os"
import { join } from "node:path"
import { parseArgs } from "node:util"
import { findBoard } from "../workbench/toolchain/boards.ts"
import {
    cachedImagePath,
    findRuntimeImage,
} from "../workbench/toolchain/runtime-image.ts"

const PICO_SCENARIOS = [
    "simulation",
    "characters",
    "hd44780",
    "splc792a",
    "lcm0826b",
    "text",
    "widgets",
    "services",
    "platform",
    "timing",
    "properties/numbers.test.js",
    "firmware/demo.test.js",
].map(path => join("tests", path))

const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: {
        pico: { type: "boolean" },
        "if-present": { type: "boolean" },
        runtime: { type: "string" },
    },
})

function testFiles(path) {
    if (!statSync(path).isDirectory())
        return path.endsWith(".test.js") ? [path] : []
    return readdirSync(path).flatMap(name => testFiles(join(path, name)))
}

async function picoEnvironment() {
    const board = findBoard(".", "pico")
    const atHand =
        flags.runtime ||
        process.env.DEVS_LCD_RUNTIME ||
        existsSync(cachedImagePath(".", board))
    if (flags["if-present"] && !atHand) {
        console.log(
            "SKIPPED: the tests on the emulated Pico need the runtime's image. Set DEVS_LCD_RUNTIME."
        )
        process.exit(0)
    }
    try {
        return {
            DEVS_LCD_TEST_ENGINE: "pico",
            DEVS_LCD_RUNTIME: await findRuntimeImage(".", board, flags.runtime),
        }
    } catch (error) {
        console.error(error.message)
        process.exit(1)
    }
}

const paths = positionals.length
    ? positionals
    : flags.pico
      ? PICO_SCENARIOS
      : ["tests"]
const { status } = spawnSync(
    process.execPath,
    [
        "--import=tsx",
        "--test",
        "--test-reporter=spec",
        `--test-concurrency=${availableParallelism()}`,
        ...paths.flatMap(testFiles),
    ],
    {
        stdio: "inherit",
        env: { ...process.env, ...(flags.pico && (await picoEnvironment())) },
    }
)
process.exitCode = status ?? 1
