import { existsSync } from "node:fs"
import { join, relative } from "node:path"
import { findBoard, type Board } from "../toolchain/boards.ts"
import { UserError } from "../common/user-error.ts"
import { PACKAGE_BOARDS } from "../wiring/load.ts"
import {
    importedBoard,
    readText,
    type SourceText,
} from "../wiring/program-text.ts"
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
    const own = files.filter(
        file => !relative(project, file).includes("node_modules")
    )
    const problem = missingPins(board, own.map(readText))
    if (problem)
        throw new UserError(
            `${problem} Name the board that it imports, or use these pins: ${Object.keys(board.pins).join(", ")}.`
        )
}

/** A sentence on the first of a program's files that names pins which the board lacks. */
export function missingPins(
    board: Board,
    texts: SourceText[]
): string | undefined {
    for (const { file, text } of texts) {
        if (!/\bpins\b[^"']*from\s*["']@dsboard\//.test(text)) continue
        const used = text.match(/(?<=(?<![\w.])pins\.)\w+/g) ?? []
        const missing = used.filter(pin => !Object.hasOwn(board.pins, pin))
        if (missing.length)
            return `${shown(file)} uses pins that board ${board.id} does not have: ${[...new Set(missing)].join(", ")}.`
    }
}
