import { existsSync, readFileSync, statSync } from "node:fs"
import { dirname, join, resolve } from "node:path"

/** A program. Its path is absolute, or relative to `project`. */
export interface ProgramQuery {
    project: string
    /** Default: src/main.ts. */
    program?: string
    /** The program's text, in place of `program`. It lies in src/. */
    source?: string
}

/** One of a program's files, with its comments blanked. */
export interface SourceText {
    file: string
    text: string
}

const RELATIVE_IMPORT = /\b(?:from|import)\s*["'](\.{1,2}(?:\/[^"']*)?)["']/g
const ENDINGS = [".ts", ".tsx", "/index.ts", "/index.tsx"]

/** The program's own files, itself first. A missing one is the compiler's to report. */
export function programTexts(query: ProgramQuery): SourceText[] {
    const { project, program = "src/main.ts", source } = query
    const main = resolve(project, program)
    const texts =
        source === undefined
            ? [main].filter(isFile).map(readText)
            : [
                  {
                      file: resolve(project, "src/inline-program.ts"),
                      text: withoutComments(source),
                  },
              ]
    for (const { file, text } of texts)
        for (const [, path] of text.matchAll(RELATIVE_IMPORT)) {
            const stem = resolve(dirname(file), path.replace(/\.js$/, ""))
            const found = ENDINGS.map(end => resolve(stem + end)).find(isFile)
            const known = texts.some(other => other.file === found)
            if (found && !known && !isLibraryIndex(found))
                texts.push(readText(found))
        }
    return texts
}

/** The id in the first `import ... from "@dsboard/<id>"` of the program's files. */
export function importedBoard(query: ProgramQuery): string | undefined {
    const code = programTexts(query).map(({ text }) => text)
    return /["']@dsboard\/(\w+)["']/.exec(code.join("\n"))?.[1]
}

/** Reads one of a program's files, for finding names in it. */
export function readText(file: string): SourceText {
    return { file, text: withoutComments(readFileSync(file, "utf8")) }
}

/** Whether this is the file that programs get by importing "devicescript-lcd". */
export function isLibraryIndex(file: string): boolean {
    if (!/[\\/]src[\\/]index\.ts$/.test(file)) return false
    const manifest = join(dirname(file), "..", "package.json")
    const ours = /"name":\s*"devicescript-lcd"/
    return isFile(manifest) && ours.test(readFileSync(manifest, "utf8"))
}

function withoutComments(source: string): string {
    const stringOrComment =
        /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\/.*|\/\*[^]*?\*\//g
    return source.replace(stringOrComment, (_, string) => string ?? " ")
}

function isFile(path: string): boolean {
    return existsSync(path) && statSync(path).isFile()
}
