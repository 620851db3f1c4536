import { existsSync, readFileSync } from "node:fs"
import { join, relative } from "node:path"
import { findBoard, type Board } from "../toolchain/boards.ts"
import { UserError } from "../common/user-error.ts"
import {
    importedBoard,
    PACKAGE_BOARDS,
    withoutComments,
} from "../wiring/load.ts"
import { shown } from "./project.ts"

/**
 * The board that a name on the command line means. "esp32" is short for lcd_esp32.
 * "pico" is a stock board too, so it means lcd_pico only to a program written for the lcd_ boards.
 */
export function resolveBoard(
    project: string,
    program: string,
    name: string
): Board {
    const inProject = (id: string): boolean =>
        existsSync(join(project, "boards", `${id}.board.json`))
    const inPackage = (id: string): boolean =>
        existsSync(join(PACKAGE_BOARDS, `${id}.board.json`))

    const long = `lcd_${name}`
    const imported = importedBoard({ project, program })
    const forLcdBoards = imported
        ? imported.startsWith("lcd_")
        : inProject(long)
    const isShort =
        inPackage(long) && !inProject(name) && (name !== "pico" || forLcdBoards)
    const id = isShort ? long : name
    if (inPackage(id) && !inProject(id))
        throw new UserError(
            `This project has no board ${id}. Copy ${shown(join(PACKAGE_BOARDS, `${id}.board.json`))} into boards/.`
        )
    return findBoard(project, id)
}

/** Pins are looked up at run time, so the compiler lets a program for another board through. */
export function checkPins(
    project: string,
    board: Board,
    files: string[]
): void {
    const problem = missingPins(project, board, files)
    if (problem)
        throw new UserError(
            `${problem} Name the board that it imports, or use these pins: ${Object.keys(board.pins).join(", ")}.`
        )
}

/** A sentence on the first of a program's files that names pins which the board lacks. */
export function missingPins(
    project: string,
    board: Board,
    files: string[]
): string | undefined {
    for (const file of files) {
        if (relative(project, file).includes("node_modules")) continue
        const source = withoutComments(readFileSync(file, "utf8"))
        if (!/\bpins\b[^"']*from\s*["']@dsboard\//.test(source)) continue
        const used = source.match(/(?<=(?<![\w.])pins\.)\w+/g) ?? []
        const missing = used.filter(pin => !Object.hasOwn(board.pins, pin))
        if (missing.length)
            return `${shown(file)} uses pins that board ${board.id} does not have: ${[...new Set(missing)].join(", ")}.`
    }
}
