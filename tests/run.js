// `npm test [-- folder or file...]` runs the tests in the VM.
// With --pico it runs those that can use the emulated Pico, on it, and with
// --if-present as well it skips them unless the runtime's image is at hand.
import { spawnSync } from "node:child_process"
import { existsSync } from "node:fs"
import { availableParallelism } from "node:os"
import { parseArgs } from "node:util"
import { findBoard } from "../workbench/toolchain/boards.ts"
import {
    cachedImagePath,
    findRuntimeImage,
} from "../workbench/toolchain/runtime-image.ts"
import { picoUse, testFiles } from "./runner/files.js"
import { shareOut } from "./runner/queue.js"

const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: {
        pico: { type: "boolean" },
        "if-present": { type: "boolean" },
        runtime: { type: "string" },
        workers: { type: "string", default: `${availableParallelism()}` },
    },
})

const workers = Number(flags.workers)
if (!Number.isInteger(workers) || workers < 1)
    fail(`--workers takes a whole number from 1, not "${flags.workers}".`)

function fail(message) {
    console.error(message)
    process.exit(1)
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
    const image = await findRuntimeImage(".", board, flags.runtime).catch(
        error => fail(error.message)
    )
    return { DEVS_LCD_TEST_ENGINE: "pico", DEVS_LCD_RUNTIME: image }
}

function nodeTest(files, env, ...options) {
    if (!files.length) return
    const { status } = spawnSync(
        process.execPath,
        [
            "--import=tsx",
            // The compiler and the models make much short-lived garbage.
            "--max-semi-space-size=64",
            "--test",
            "--test-reporter=spec",
            `--test-concurrency=${workers}`,
            ...options,
            ...files,
        ],
        { stdio: "inherit", env: { ...process.env, ...env } }
    )
    if (status !== 0) process.exitCode = 1
}

const files = (positionals.length ? positionals : ["tests"]).flatMap(path => {
    const found = existsSync(path) ? testFiles(path) : []
    return found.length ? found : fail(`There are no tests in ${path}.`)
})

if (flags.pico) {
    const env = await picoEnvironment()
    const having = use => files.filter(file => picoUse(file) === use)
    if (!files.some(picoUse)) fail("None of these tests uses the Pico.")
    nodeTest(shareOut(having("scenarios"), workers, "pico"), env)
    nodeTest(
        having("some tests"),
        { ...env, DEVS_LCD_TEST_ONLY: "with-runtime" },
        "--test-only"
    )
    if (process.exitCode) fail("FAILED: see both summaries above.")
} else
    nodeTest(shareOut(files, workers, "vm"), {
        DEVS_LCD_TEST_ENGINE: "vm",
        DEVS_LCD_RUNTIME: undefined,
    })
