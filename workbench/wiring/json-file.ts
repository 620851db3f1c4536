import { readFileSync } from "node:fs"
import {
    getNodeValue,
    parseTree,
    printParseErrorCode,
    type Node,
    type ParseError,
} from "jsonc-parser"
import { UserError } from "../common/user-error.ts"

/** Reads JSON as editors save it: with a BOM, in UTF-16, with CRLF, comments or trailing commas. */
export function readJsonFile(file: string): unknown {
    const text = decode(readBytes(file))
    if (!text.trim()) throw new UserError(`${file} is empty.`)

    const errors: ParseError[] = []
    const tree = parseTree(text, errors, { allowTrailingComma: true })
    const place = (offset: number): string =>
        `${file}:${text.slice(0, offset).split(/\r\n|\r|\n/).length}`
    if (errors.length || !tree)
        throw new UserError(
            `${place(errors[0].offset)}: ${syntaxProblem(errors[0], text)}`
        )

    const repeated = repeatedKey(tree)
    if (repeated)
        throw new UserError(
            `${place(repeated.offset)}: the key "${repeated.value}" is given twice. Remove one.`
        )
    return getNodeValue(tree)
}

function readBytes(file: string): Buffer {
    try {
        return readFileSync(file)
    } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException
        const reasons: Record<string, string> = {
            ENOENT: "there is no such file",
            EISDIR: "it is a folder",
        }
        throw new UserError(
            `Cannot read ${file}: ${reasons[code ?? ""] ?? message}.`
        )
    }
}

function decode(bytes: Buffer): string {
    // JSON starts with an ASCII character, so a zero byte gives away UTF-16 that has no BOM.
    const encoding =
        bytes[0] === 0xfe || bytes[0] === 0
            ? "utf-16be"
            : bytes[0] === 0xff || bytes[1] === 0
              ? "utf-16le"
              : "utf-8"
    return new TextDecoder(encoding).decode(bytes)
}

function syntaxProblem({ error, offset }: ParseError, text: string): string {
    const found = /^[^\r\n]{0,20}/.exec(text.slice(offset))![0].trim()
    if (/^0x/i.test(text.slice(Math.max(offset - 1, 0))))
        return `JSON has no hex numbers. Put it in quotes, as in "0x3E".`
    if (/^['‘’“”]/.test(found))
        return `not valid JSON at ${found}. Use plain double quotes.`
    const cause = printParseErrorCode(error)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase()
    const where = found ? JSON.stringify(found) : "the end of the line"
    return `not valid JSON: ${cause} at ${where}. Check the commas, quotes and brackets.`
}

function repeatedKey(node: Node): Node | undefined {
    const seen = new Set<string>()
    for (const child of node.children ?? []) {
        if (child.type === "property") {
            const key = child.children![0]
            if (seen.has(key.value)) return key
            seen.add(key.value)
        }
        const deeper = repeatedKey(child)
        if (deeper) return deeper
    }
}
