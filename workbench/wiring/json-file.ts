import { closeSync, openSync, readSync } from "node:fs"
import {
    createScanner,
    getNodeValue,
    parseTree,
    printParseErrorCode,
    type Node,
    type ParseError,
} from "jsonc-parser"
import { UserError } from "../common/user-error.ts"

const MOST_KB = 256
const MOST_DEPTH = 32

/** Reads JSON as editors save it: with a BOM, in UTF-16, with CRLF, comments or trailing commas. */
export function readJsonFile(file: string): unknown {
    const bytes = readBytes(file, MOST_KB * 1024 + 1)
    if (bytes.length > MOST_KB * 1024)
        throw new UserError(
            `${file} is larger than ${MOST_KB} KB, which is the limit. Is it the right file?`
        )
    const text = decode(bytes)
    if (!text.trim()) throw new UserError(`${file} is empty.`)

    const place = (offset: number): string =>
        `${file}:${text.slice(0, offset).split(/\r\n|\r|\n/).length}`
    const tooDeep = firstTooDeep(text)
    if (tooDeep !== undefined)
        throw new UserError(
            `${place(tooDeep)}: brackets are nested more than ${MOST_DEPTH} deep, which is the limit. Check that each is closed.`
        )

    const errors: ParseError[] = []
    const tree = parseTree(text, errors, { allowTrailingComma: true })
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

/** It asks for no size beforehand, as a pipe has none. */
function readBytes(file: string, most: number): Buffer {
    const bytes = Buffer.alloc(most)
    let descriptor: number | undefined
    try {
        descriptor = openSync(file, "r")
        let length = 0
        for (let read = 1; read && length < most; length += read)
            read = readSync(descriptor, bytes, length, most - length, null)
        return bytes.subarray(0, length)
    } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException
        const reasons: Record<string, string> = {
            ENOENT: "there is no such file",
            EISDIR: "it is a folder",
        }
        throw new UserError(
            `Cannot read ${file}: ${reasons[code ?? ""] ?? message}.`
        )
    } finally {
        if (descriptor !== undefined) closeSync(descriptor)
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

/** The parser recurses, so the depth is checked ahead of it. */
function firstTooDeep(text: string): number | undefined {
    const scanner = createScanner(text, true)
    const closers: string[] = []
    while (scanner.getPosition() < text.length) {
        scanner.scan()
        const offset = scanner.getTokenOffset()
        const token = text[offset]
        if (token === "[" || token === "{")
            closers.push(token === "[" ? "]" : "}")
        else if (token === closers.at(-1)) closers.pop()
        if (closers.length > MOST_DEPTH) return offset
    }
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
