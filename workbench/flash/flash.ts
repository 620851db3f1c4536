import { basename, join } from "node:path"
import { interruption, tell } from "../common/console.ts"
import { EXIT } from "../common/exit-codes.ts"
import { UserError } from "../common/user-error.ts"
import { isFile, isFolder, shown } from "../project/project.ts"
import type { Board } from "../toolchain/boards.ts"
import { flashOffset } from "../toolchain/uf2.ts"
import { findTarget, writeImage } from "./bundle.ts"
import { findConnection, type Patience } from "./connection.ts"
import { writeOverSerial } from "./esptool.ts"
import { FlashError } from "./flash-error.ts"
import { copyToDrive, INFO_FILE, picoDrives, wrongChip } from "./pico-drive.ts"
import { esp32Ports } from "./serial-ports.ts"

/** The options of `devs-lcd flash`, as --help describes them. */
export interface FlashOptions {
    runtime?: string
    drive?: string
    port?: string
    baud?: string
    esptool?: string
    once?: boolean
}

const SERIAL_OPTIONS = ["port", "baud", "esptool"] as const
const USUAL_BAUD = "1500000"

/** `devs-lcd flash`. Resolves to the exit status. */
export async function flash(
    boardName: string,
    program: string | undefined,
    options: FlashOptions
): Promise<number> {
    const target = findTarget(boardName, program)
    const overSerial = flashOffset(target.board) !== undefined
    checkOptions(options, overSerial)

    const image = await writeImage(target, { runtime: options.runtime })
    tell(`Flashing ${shown(image)}...`)
    const job = { ...options, signal: interruption() }
    try {
        if (overSerial) await flashEsp32(image, target.board, job)
        else await flashPico(image, job)
        return EXIT.ok
    } catch (error) {
        if ((error as Error).name === "AbortError") return EXIT.interrupted
        if (!(error instanceof FlashError)) throw error
        tell(`error: ${error.message}`)
        return EXIT.failed
    }
}

function checkOptions(options: FlashOptions, overSerial: boolean): void {
    const { drive, baud } = options
    const serial = SERIAL_OPTIONS.find(name => options[name] !== undefined)
    if (serial && !overSerial)
        throw new UserError(
            `--${serial} is for an ESP32. A Pico shows up as a drive: use --drive, or nothing.`
        )
    // An unset shell variable must not send the image to whichever board is there.
    if (options.port === "")
        throw new UserError("--port is empty. Name a port, or leave it out.")
    if (baud !== undefined && !/^[1-9]\d*$/.test(baud))
        throw new UserError(`--baud is ${baud}. Give a rate such as 460800.`)
    if (drive === undefined) return
    if (overSerial)
        throw new UserError(
            "--drive is for a Pico. An ESP32 is flashed over a serial port: use --port, or nothing."
        )
    if (!isFolder(drive))
        throw new UserError(
            `There is no drive at ${drive}. Plug the Pico in while holding BOOTSEL, and name the folder where RPI-RP2 is mounted.`
        )
    const refusal = wrongChip(drive)
    if (refusal) throw new UserError(refusal)
}

async function flashPico(
    image: string,
    job: FlashOptions & Patience
): Promise<void> {
    const drive = job.drive ?? (await findConnection(picoDrives(), job))
    if (!isFile(join(drive, INFO_FILE)))
        tell(
            `note: ${drive} has no ${INFO_FILE}, so it may not be a Pico's drive.`
        )
    await copyToDrive(image, drive)
    console.log(`Copied ${basename(image)} to ${drive}`)
}

async function flashEsp32(
    image: string,
    board: Board,
    job: FlashOptions & Patience
): Promise<void> {
    const port = job.port ?? (await findConnection(esp32Ports(), job))
    await writeOverSerial({
        ...job,
        image,
        port,
        baud: job.baud ?? USUAL_BAUD,
        offset: flashOffset(board)!,
        chip: board.archId,
        writeOptions: board.config.$flashToolArguments,
        onProgress: text => process.stdout.write(text),
    })
    console.log(`Wrote ${basename(image)} to ${port}`)
}
