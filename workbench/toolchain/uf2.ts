import { readFileSync } from "node:fs"
import { UserError } from "../common/user-error.ts"
import type { Board } from "./boards.ts"
import { cliBundle } from "./cli-bundle.ts"
import type { Settings } from "./cli-types.ts"
import type { Program } from "./compile.ts"
import { deployToVm } from "./deploy.ts"

const FLASH_START = 0x1000_0000
const FLASH_BYTES = 2 * 1024 * 1024

/** Reads a file that must be a UF2 image. */
export function readUf2(file: string): Uint8Array {
    let image: Uint8Array
    try {
        image = new Uint8Array(readFileSync(file))
    } catch (error) {
        throw new UserError(`Cannot read ${file}: ${(error as Error).message}`)
    }
    if (!cliBundle().compiler.UF2File.isUF2(image))
        throw new UserError(
            `${file} is not a UF2 image. The Pico needs a .uf2; a .bin is for an ESP32.`
        )
    return image
}

/** The board's own configuration, as the runtime sees it. */
export function boardSettings(board: Board): Settings {
    return cliBundle().compiler.jsonToDcfg(board.config, true)
}

/**
 * The image that `devs bundle` writes, made by the same steps of the CLI but in
 * this process, which saves seconds and needs no port.
 */
export async function buildUf2(
    runtime: Uint8Array,
    board: Board,
    program: Program,
    settings: Settings = boardSettings(board)
): Promise<Uint8Array> {
    const { arch, config } = board
    let fstor: Uint8Array | undefined
    await deployToVm(program, {
        now: () => 1,
        flashSize: (config.fstorPages ?? arch.fstorPages) * arch.flashPageSize,
        flashSave: flash => (fstor = flash),
    })
    const patched = cliBundle().patchFile({
        type: "uf2",
        binary: runtime,
        arch,
        board: config,
        dcfg: settings,
        fstor,
    })
    return patched.catch((error: Error) => {
        throw new UserError(
            `The runtime image cannot take the program (${error.message}). ` +
                `Give the bare runtime, not an image that is bundled already.`
        )
    })
}

/** The Pico's flash once the image is written to it. */
export function flashContents(image: Uint8Array): Uint8Array {
    const flash = new Uint8Array(FLASH_BYTES).fill(0xff)
    for (const block of cliBundle().compiler.parseUF2File(image)) {
        if (!block) continue
        const offset = block.targetAddr - FLASH_START
        if (offset < 0 || offset + block.data.length > FLASH_BYTES)
            throw new UserError(
                "The UF2 image is not for a Pico: it writes outside the flash."
            )
        flash.set(block.data, offset)
    }
    return flash
}
