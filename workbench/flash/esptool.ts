import { once } from "node:events"
import { stripVTControlCharacters } from "node:util"
import spawn from "cross-spawn" // Node's own cannot start a .cmd, .bat or .py on Windows.
import { tell, useColor } from "../common/console.ts"
import {
    type Command,
    givenCommands,
    usualCommands,
} from "./esptool-commands.ts"
import { explainFailure } from "./esptool-failures.ts"
import { FlashError } from "./flash-error.ts"

const OLDEST_MAJOR = 4
const INSTALL = `Install it with "pipx install esptool" or "pip install esptool"`
/** Debian's and Ubuntu's packages leave out the flasher that esptool uploads to the chip. */
const STUB_MISSING = /FileNotFoundError.*stub_flasher|stub data is missing/

/** An image to write to an ESP32. */
export interface SerialJob {
    image: string
    offset: number
    /** As in "esp32c3", which is both DeviceScript's name and esptool's. */
    chip: string
    port: string
    baud: string
    /** The value of --esptool. */
    esptool?: string
    /** What the board's file adds to esptool's write command. */
    writeOptions?: string[]
    signal?: AbortSignal
    /** Gets esptool's output as it comes. */
    onProgress?: (text: string) => void
}

/** Finds esptool, and writes the image with it. */
export async function writeOverSerial(job: SerialJob): Promise<void> {
    const { command, major } = await findEsptool(job)
    const args = [
        ...["--baud", job.baud, major > 4 ? "write-flash" : "write_flash"],
        ...(job.writeOptions ?? []),
        ...[`0x${job.offset.toString(16)}`, job.image],
    ]
    let result = await run(command, args, job)
    if (!result.ok && STUB_MISSING.test(result.output)) {
        tell("This esptool lacks its fast flasher. Using the chip's own...")
        result = await run(command, ["--no-stub", ...args], job)
    }
    const { ok, output } = result
    if (ok) return
    // Over its own USB, a chip that was started with BOOT held cannot be reset.
    if (!output.includes("Hash of data verified"))
        throw new FlashError(explainFailure(output, job))
    tell("The image is written. Press the board's reset button to start it.")
}

async function findEsptool(
    job: SerialJob
): Promise<{ command: Command; major: number }> {
    const given = job.esptool
    const quietly = { ...job, onProgress: undefined }
    let tooOld: string | undefined
    let said = ""
    for (const command of given ? givenCommands(given) : usualCommands()) {
        const { ok, output } = await run(command, ["version"], quietly)
        const banner = /esptool\S* v(\d+)\S*/.exec(output)
        // The user's own wrapper need not show a banner.
        const major = Number(banner?.[1] ?? OLDEST_MAJOR)
        if (major < OLDEST_MAJOR) tooOld ??= banner![0]
        else if (ok && (banner || given)) return { command, major }
        said = output.trim().split("\n").at(-1)!
    }
    if (tooOld)
        throw new FlashError(
            `${tooOld} is too old: version 4 or 5 is needed. ${INSTALL}.`
        )
    throw new FlashError(
        given
            ? `--esptool ${given} does not run (${said}). Give esptool's path, or a command such as "python3 -m esptool".`
            : `An ESP32 is flashed with esptool, which was not found. ${INSTALL}, or name it with --esptool.`
    )
}

async function run(
    [program, ...first]: Command,
    args: string[],
    { port, chip, signal, onProgress }: SerialJob
): Promise<{ ok: boolean; output: string }> {
    const child = spawn(program, [...first, "--port", port, ...args], {
        stdio: ["ignore", "pipe", "pipe"],
        signal,
        env: {
            ...process.env,
            ESPTOOL_CHIP: chip, // So that it refuses another chip before it erases anything.
            PYTHONUNBUFFERED: "1",
            PYTHONIOENCODING: "utf-8",
            ...(!useColor && { NO_COLOR: "1" }),
        },
    })
    let output = ""
    for (const stream of [child.stdout, child.stderr])
        stream?.setEncoding("utf8").on("data", (text: string) => {
            output += text
            onProgress?.(text)
        })
    const [status] = await once(child, "close").catch((error: Error) => {
        output += error.message
        return []
    })
    signal?.throwIfAborted()
    return { ok: status === 0, output: stripVTControlCharacters(output) }
}
