import { spawn, type StdioOptions } from "node:child_process"
import { once } from "node:events"
import {
    copyFileSync,
    mkdtempSync,
    readFileSync,
    rmSync,
    utimesSync,
    writeFileSync,
} from "node:fs"
import { createRequire } from "node:module"
import { createServer, type AddressInfo } from "node:net"
import { tmpdir } from "node:os"
import { join, posix, relative, sep } from "node:path"
import type { Board } from "../toolchain/boards.ts"
import { UserError } from "../common/user-error.ts"
import { interruption, useColor } from "../common/console.ts"
import { EXIT } from "../common/exit-codes.ts"

const DEVS = createRequire(import.meta.url).resolve(
    "@devicescript/cli/built/devicescript-cli.cjs"
)

/** The CLI lets some failures, such as a missing esptool, escape as stack traces. */
const MESSAGE_ONLY = `data:text/javascript,process.on("uncaughtException",e=>{console.error(e.message);process.exit(1)})`

/** Runs `devs flash` on the user's terminal, and resolves to whether it succeeded. */
export async function devsFlash(
    project: string,
    args: string[]
): Promise<boolean> {
    const colors = useColor ? [] : ["--no-colors"]
    const { ok } = await runDevs(
        DEVS,
        project,
        [...colors, "flash", ...args],
        "inherit"
    )
    return ok
}

/**
 * Runs `devs bundle` with a cache and ports of its own.
 *
 * It takes the runtime only from its download cache, where ours would pass for the
 * real one for a day. And it deploys to the first device on port 8081, which is VS Code's
 * too, and where an open dashboard may offer a real board. It has options for
 * neither, so we run a copy in which those constants are replaced.
 */
export async function devsBundle(job: {
    project: string
    program: string
    board: Board
    runtime: string
    out: string
}): Promise<void> {
    const { project, program, board, runtime, out } = job
    const scratch = mkdtempSync(join(tmpdir(), "devs-lcd-"))
    const removeScratch = (): void =>
        rmSync(scratch, { recursive: true, force: true })
    process.once("exit", removeScratch)

    const cached = join(scratch, posix.basename(board.imageUrl))
    copyFileSync(runtime, cached)
    utimesSync(cached, new Date(), new Date()) // Some systems copy the date too.
    const copy = join(scratch, "devs.cjs")
    writeFileSync(copy, isolatedCli(scratch, await freePort()))

    const entry = relative(project, program).split(sep).join("/")
    const args = [
        "--no-colors",
        "bundle",
        "--board",
        board.id,
        "--flash-file",
        out,
        entry,
    ]
    const { ok, errors } = await runDevs(copy, project, args, [
        "ignore",
        "ignore",
        "pipe",
    ])
    if (!ok) throw new UserError(`"devs bundle" failed:\n${errors.trim()}`)
}

function isolatedCli(cache: string, port: number): string {
    const edits = {
        'cachedFolder = ".devicescript/cache/"': `cachedFolder = ${JSON.stringify(cache + sep)}`,
        // A supplied runtime need not hold a stock board's pins, so configure every board.
        "let needsPatch = false": "let needsPatch = true",
        "const port = 8081": `const port = ${port}`,
        "const tcpPort = 8082": "const tcpPort = 0",
        "const dbgPort = 8083": "const dbgPort = 0",
        'Transport("ws://127.0.0.1:8081")': `Transport("ws://127.0.0.1:${port}")`,
    }
    let text = readFileSync(DEVS, "utf8")
    for (const [old, replacement] of Object.entries(edits)) {
        if (!text.includes(old))
            throw new Error(`${DEVS} is not the version that we pin`)
        text = text.replaceAll(old, () => replacement)
    }
    return text
}

async function freePort(): Promise<number> {
    const server = createServer().listen(0, "127.0.0.1")
    await once(server, "listening")
    const { port } = server.address() as AddressInfo
    await once(server.close(), "close")
    return port
}

async function runDevs(
    script: string,
    cwd: string,
    args: string[],
    stdio: StdioOptions
): Promise<{ ok: boolean; errors: string }> {
    const child = spawn(
        process.execPath,
        ["--import", MESSAGE_ONLY, script, "--quiet", "--ci", ...args],
        { cwd, stdio, env: { ...process.env, NO_UPDATE_NOTIFIER: "1" } }
    )
    const interrupted = interruption()
    interrupted.onabort = () => child.kill()
    let errors = ""
    child.stderr?.on("data", text => (errors += text))
    const [status, signal] = await once(child, "close")
    if (interrupted.aborted || signal === "SIGINT")
        process.exit(EXIT.interrupted)
    return { ok: status === 0, errors }
}
