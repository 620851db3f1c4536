import { existsSync, readFileSync, statSync } from "node:fs"
import { join, resolve } from "node:path"
import { fileURLToPath } from "node:url"
import { UserError } from "../common/user-error.ts"
import { readJsonFile } from "./json-file.ts"
import { conflicts, describeIssue } from "./problems.ts"
import { wiringSchema } from "./schema.ts"
import type { Wiring } from "./types.ts"

/** The folder of the board and wiring files that come with this package. */
export const PACKAGE_BOARDS = fileURLToPath(
    new URL("../../boards", import.meta.url)
)

/** Checks a wiring and fills in its defaults. `origin` names it in error messages. */
export function parseWiring(value: unknown, origin = "wiring"): Wiring {
    const version = (value as { version?: unknown } | null)?.version
    if (Number.isInteger(version) && (version as number) > 1)
        throw new UserError(
            `${origin}: version is ${version}, but this devicescript-lcd reads version 1. Update the package.`
        )
    const parsed = wiringSchema.safeParse(value)
    const problems = parsed.success
        ? conflicts(parsed.data)
        : parsed.error.issues.map(issue => describeIssue(issue, value))
    if (parsed.success && !problems.length) return parsed.data
    throw new UserError(problems.map(text => `${origin}: ${text}`).join("\n"))
}

/** Reads and checks a wiring file. */
export function readWiring(file: string): Wiring {
    return parseWiring(readJsonFile(file), file)
}

/** A program to find the wiring of. Paths are absolute, or relative to `project`. */
export interface WiringQuery {
    project: string
    program?: string
    /** The program's text, in place of `program`. */
    source?: string
    /** A wiring file that the user named. */
    file?: string
}

/**
 * Reads the first of: the given file, `<program>.wiring.json`, the project's lcd.wiring.json,
 * the imported board's file in the project's boards/ and then in ours, and the stock Pico's.
 * `note` is advice for the user, when that last resort is unlikely to fit.
 */
export function chooseWiring(query: WiringQuery): {
    wiring: Wiring
    file: string
    note?: string
} {
    const { project, program } = query
    const board = importedBoard(query)
    const found = query.file
        ? resolve(project, query.file)
        : [
              program && wiringFileOf(resolve(project, program)),
              resolve(project, "lcd.wiring.json"),
              board && resolve(project, "boards", `${board}.wiring.json`),
              board && join(PACKAGE_BOARDS, `${board}.wiring.json`),
          ].find(file => file && existsSync(file))
    const file = found ?? join(PACKAGE_BOARDS, "pico.wiring.json")
    const note =
        board && !found
            ? `There is no wiring file for the board "${board}", so the stock Pico's is used. Describe yours in lcd.wiring.json.`
            : undefined
    return { wiring: readWiring(file), file, note }
}

/** Where a program's own wiring file lies: src/x.ts has src/x.wiring.json. */
export function wiringFileOf(program: string): string {
    return `${program.replace(/\.tsx?$/, "")}.wiring.json`
}

/** The id in the program's `import ... from "@dsboard/<id>"`, if it has one. */
export function importedBoard(query: WiringQuery): string | undefined {
    const { project, program, source } = query
    const file = program && resolve(project, program)
    // A missing program is the compiler's to report.
    const readable = file && statSync(file, { throwIfNoEntry: false })?.isFile()
    const text = source ?? (readable ? readFileSync(file, "utf8") : "")
    return /["']@dsboard\/(\w+)["']/.exec(withoutComments(text))?.[1]
}

/** A program's text with its comments blanked, for finding names in it. */
export function withoutComments(source: string): string {
    const stringOrComment =
        /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\/.*|\/\*[^]*?\*\//g
    return source.replace(stringOrComment, (_, string) => string ?? " ")
}
