import assert from "node:assert/strict"
import { execFileSync } from "node:child_process"
import { once } from "node:events"
import { cpSync } from "node:fs"
import { join, resolve } from "node:path"
import { setTimeout } from "node:timers/promises"
import spawn from "cross-spawn" // Node's own cannot start npm on Windows.
import { ROOT, scratch } from "./scratch.js"

/** The Pico runtime's image, where the tests have been given one. */
export const RUNTIME =
    process.env.DEVS_LCD_RUNTIME && resolve(process.env.DEVS_LCD_RUNTIME)

/** Test options for what needs that image. `npm run test:pico` picks such tests out of their files. */
export const WITH_RUNTIME = {
    skip: !RUNTIME && "needs the Pico runtime's image: npm run test:pico",
    only: process.env.DEVS_LCD_TEST_ONLY === "with-runtime",
}

/** This checkout's command. */
export const COMMAND = join(ROOT, "workbench/devs-lcd.js")

/** The environment of a command under test: no runtime image, and no way to fetch one. */
export const OFFLINE = {
    DEVS_LCD_RUNTIME: undefined,
    NODE_TEST_CONTEXT: undefined,
    NO_UPDATE_NOTIFIER: "1",
    NODE_OPTIONS: `--import ${new URL("no-network.js", import.meta.url)}`,
}

const PATIENCE_MS = 180_000

/** Polls until `check` holds. `describe` says what was seen instead. */
export async function eventually(check, describe) {
    const deadline = Date.now() + PATIENCE_MS
    while (!check()) {
        assert.ok(Date.now() < deadline, describe())
        await setTimeout(50)
    }
}

/** Starts a process with piped output. `ended` resolves to its status and output. */
export function start(file, args, cwd, env = {}) {
    const child = spawn(file, args, {
        cwd,
        env: { ...process.env, ...OFFLINE, ...env },
        stdio: ["ignore", "pipe", "pipe"],
        timeout: PATIENCE_MS,
    })
    const output = { stdout: "", stderr: "" }
    for (const name of ["stdout", "stderr"])
        child[name]
            .setEncoding("utf8")
            .on("data", text => (output[name] += text))
    let over = false
    const ended = once(child, "close").then(([status]) => {
        over = true
        return { status, ...output }
    })
    return {
        child,
        ended,
        /** Waits for the pattern in either stream, and gives the match. */
        async prints(pattern) {
            const all = () => output.stdout + output.stderr
            await eventually(() => over || pattern.test(all()), all)
            assert.match(all(), pattern)
            return pattern.exec(all())
        },
    }
}

/** Starts devs-lcd, with a list of arguments or a line of them. */
export function startDevsLcd(cwd, line, env) {
    const args = Array.isArray(line) ? line : line.split(" ").filter(Boolean)
    // A short run ends before V8's optimiser has paid for itself, unless it emulates a Pico.
    const short = !args.includes("--engine") && !args.includes("--uf2")
    const flags = short ? ["--no-opt"] : []
    return start(process.execPath, [...flags, COMMAND, ...args], cwd, env)
}

/** Runs devs-lcd to its end. */
export function devsLcd(cwd, line, env) {
    return startDevsLcd(cwd, line, env).ended
}

/** Runs git, whatever the tester's own name and signing key. */
export function git(cwd, ...args) {
    const settings = [
        "user.name=test",
        "user.email=test@example.com",
        "commit.gpgsign=false",
    ]
    const flags = settings.flatMap(setting => ["-c", setting])
    execFileSync("git", [...flags, ...args], { cwd, stdio: "pipe" })
}

/** Asserts success, showing the output otherwise, and passes the result on. */
export function succeeded(result) {
    assert.equal(result.status, 0, result.stdout + result.stderr)
    return result
}

/** Asserts that the command stopped for a user's mistake, with this message and no stack. */
export function refused({ status, stdout, stderr }, message) {
    assert.match(stderr, message)
    assert.doesNotMatch(stderr, /^\s+at /m)
    assert.deepEqual({ status, stdout }, { status: 2, stdout: "" })
}

/** A folder with a package.json and a copy of the library, as if just installed. */
export function folderWithLibrary(files = {}) {
    const folder = scratch({
        "package.json": { name: "app", version: "1.0.0" },
        ...files,
    })
    for (const name of ["package.json", "src"])
        cpSync(
            join(ROOT, name),
            join(folder, "node_modules/devicescript-lcd", name),
            { recursive: true }
        )
    return folder
}
