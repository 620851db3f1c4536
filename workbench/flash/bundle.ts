import { mkdirSync } from "node:fs"
import { basename, dirname, join, resolve } from "node:path"
import type { Board } from "../toolchain/boards.ts"
import { compile } from "../toolchain/compile.ts"
import { UserError } from "../common/user-error.ts"
import { tell } from "../common/console.ts"
import { devsBundle } from "./devs.ts"
import { flashOffset, runtimeFor } from "./image-kind.ts"
import { checkOutput, locate, shown } from "../project/project.ts"
import { checkPins, resolveBoard } from "../project/target.ts"

/** A program, and the board that it is to run on. */
export interface Target {
    project: string
    program: string
    board: Board
}

/** Where the runtime comes from and where the image goes, when the user says so. */
export interface BundleOptions {
    runtime?: string
    out?: string
}

/** `devs-lcd bundle`: writes the image and prints its path. */
export async function bundle(
    boardName: string,
    program: string | undefined,
    options: BundleOptions
): Promise<void> {
    checkOutput("--out", options.out)
    const target = findTarget(boardName, program)
    const image = shown(await writeImage(target, options))
    console.log(image)

    const offset = flashOffset(target.board)
    const argument = program ? ` ${program}` : ""
    if (offset !== undefined)
        tell(`It belongs at flash offset 0x${offset.toString(16)}.`)
    else
        tell(`Try it: npx devs-lcd sim${argument} --engine pico --uf2 ${image}`)
}

/** Makes sense of the arguments of `bundle` and `flash`. */
export function findTarget(boardName: string, given?: string): Target {
    if (/\.tsx?$/.test(boardName))
        throw new UserError(
            `Name the board before the program, as in: pico ${boardName}`
        )
    const { project, program } = locate(given)
    return {
        project,
        program,
        board: resolveBoard(project, program, boardName),
    }
}

/** Writes one image that holds the runtime, the board's configuration and the program. */
export async function writeImage(
    target: Target,
    options: BundleOptions
): Promise<string> {
    const { project, program, board } = target
    tell(`Compiling ${shown(program)} for ${board.id}...`)
    const { files } = await compile({ project, program })
    checkPins(project, board, files)

    tell("Getting the runtime...")
    const runtime = await runtimeFor(project, board, options.runtime)
    const out = resolve(options.out ?? defaultImagePath(target))
    if (out === runtime)
        throw new UserError(
            `--out ${options.out} would overwrite the runtime. Name another file.`
        )

    tell(`Bundling with ${shown(runtime)}...`)
    mkdirSync(dirname(out), { recursive: true })
    await devsBundle({ ...target, runtime, out })
    return out
}

function defaultImagePath({ project, program, board }: Target): string {
    // `devs flash` reads an ESP32 image's offset from the end of its name.
    const offset = flashOffset(board)
    const ending =
        offset === undefined ? ".uf2" : `-0x${offset.toString(16)}.bin`
    const name = basename(program).replace(/\.tsx?$/, "")
    return join(project, ".devicescript", "bin", `${name}-${board.id}${ending}`)
}
