import { existsSync, readFileSync, writeFileSync } from "node:fs"
import { basename, join, resolve } from "node:path"
import { UserError } from "../common/user-error.ts"
import { findTarget, writeImage } from "./bundle.ts"
import { tell } from "../common/console.ts"
import { devsFlash } from "./devs.ts"
import { EXIT } from "../common/exit-codes.ts"
import { flashOffset } from "./image-kind.ts"
import { isFile, isFolder, shown } from "../project/project.ts"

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

/** `devs-lcd flash`. Resolves to the exit status. */
export async function flash(
    boardName: string,
    program: string | undefined,
    options: FlashOptions
): Promise<number> {
    const target = findTarget(boardName, program)
    const { project, board } = target
    const overSerial = flashOffset(board) !== undefined
    checkOptions(options, overSerial)

    const image = await writeImage(target, { runtime: options.runtime })
    tell(`Flashing ${shown(image)}...`)
    if (options.drive) {
        copyToDrive(image, options.drive)
        return EXIT.ok
    }

    const args = [
        overSerial ? "esp32" : "rp2040",
        "--board",
        board.id,
        "--file",
        image,
    ]
    if (options.once) args.push("--once")
    // The CLI runs in the project's folder, which need not be the user's.
    if (options.esptool && isFile(options.esptool))
        options = { ...options, esptool: resolve(options.esptool) }
    for (const name of SERIAL_OPTIONS)
        if (options[name]) args.push(`--${name}`, options[name])
    return (await devsFlash(project, args)) ? EXIT.ok : EXIT.failed
}

function checkOptions(options: FlashOptions, overSerial: boolean): void {
    const { drive, baud } = options
    const serial = SERIAL_OPTIONS.find(name => options[name] !== undefined)
    if (serial && !overSerial)
        throw new UserError(
            `--${serial} is for an ESP32. A Pico shows up as a drive: use --drive, or nothing.`
        )
    if (drive !== undefined && overSerial)
        throw new UserError(
            "--drive is for a Pico. An ESP32 is flashed over a serial port: use --port, or nothing."
        )
    if (drive !== undefined && !isFolder(drive))
        throw new UserError(
            `There is no drive at ${drive}. Plug the Pico in while holding BOOTSEL, and name the folder where RPI-RP2 is mounted.`
        )
    if (baud !== undefined && !/^[1-9]\d*$/.test(baud))
        throw new UserError(`--baud is ${baud}. Give a rate such as 460800.`)
}

/** `devs flash` asks for --drive when it finds none, but has no such option. All it does is copy. */
function copyToDrive(image: string, drive: string): void {
    // Looked for first: the drive vanishes once the Pico has the image.
    if (!existsSync(join(drive, "INFO_UF2.TXT")))
        tell(
            `note: ${drive} has no INFO_UF2.TXT, so it may not be a Pico's drive.`
        )
    writeFileSync(join(drive, basename(image)), readFileSync(image))
    console.log(`Copied ${basename(image)} to ${drive}`)
}
