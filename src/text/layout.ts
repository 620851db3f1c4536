import { checkChoice } from "../platform/check"
import { pause } from "../platform/wait"
import { combine, respell } from "./tables/spelling"

/** Where a line sits in a space wider than itself. */
export type Alignment = "left" | "center" | "right"

/** How text is laid out. */
export interface TextOptions {
    /** Default: "left", or "right" with `rightToLeft`. */
    align?: Alignment
    /** Break long lines between words. Default: false, which clips them. */
    wrap?: boolean
    /** Each line's first character goes on the right. Default: false. */
    rightToLeft?: boolean
}

/**
 * Whether `text` holds only characters that every ROM has at their ASCII codes,
 * and that many `newlines`. JSON escapes control characters and the backslash,
 * which makes this a few native calls in place of a loop.
 */
export function isPlain(text: string, newlines: number): boolean {
    return (
        JSON.stringify(text).byteLength === text.length + 2 + newlines &&
        text.indexOf("~") < 0 &&
        text.indexOf("\u007f") < 0
    )
}

/** How much of a line's spare room goes on its left: 0, 1 or 2 halves. */
export function leftHalves(options: TextOptions): number {
    const fallback = options.rightToLeft ? "right" : "left"
    return checkChoice("align", options.align ?? fallback, [
        "left",
        "center",
        "right",
    ])
}

/** The start of `text` from `at` to `end`, one code point a cell: over `limit` if there is more. */
async function spell(
    text: string,
    at: number,
    end: number,
    limit: number,
    verbatim: string
): Promise<string> {
    const head = text.slice(at, Math.min(end, at + limit + 1))
    if (isPlain(head, 0)) return head

    let line = ""
    while (at < end && line.length <= limit) {
        const start = at
        const stop = Math.min(end, at + limit + 1)
        let code = 0
        for (; at < stop; at++) {
            code = text.charCodeAt(at)
            if (code < 0x20 || code > 0x7e) break
        }
        if (at > start) line += text.slice(start, at)
        if (at < stop) {
            const char = text[at++]
            const combined =
                code >= 0x300 && code <= 0x36f && line
                    ? combine(line.slice(-1), char)
                    : undefined
            line = combined
                ? line.slice(0, -1) + combined
                : line + (verbatim.indexOf(char) < 0 ? respell(char) : char)
        }
        await pause()
    }
    return line
}

/** Moves whole words from the start of `text` to `lines`, and returns what fits one more. */
function wrapInto(lines: string[], text: string, width: number): string {
    while (text.length > width) {
        // A negative end makes the search find the last match before it.
        let cut = text.indexOf(" ", 0, -width - 1)
        while (cut > 0 && text[cut - 1] === " ") cut--
        if (cut <= 0) cut = width
        let rest = cut
        while (text[rest] === " ") rest++
        if (rest === text.length) return text.slice(0, cut)
        lines.push(text.slice(0, cut))
        text = text.slice(rest)
    }
    return text
}

/** Breaks text into at most `height` lines of at most `width` cells, respelling all but the `verbatim` characters. */
export async function layOut(
    text: string,
    width: number,
    height: number,
    verbatim: string,
    options?: TextOptions
): Promise<string[]> {
    const wrap = options?.wrap
    let lines: string[] = []
    for (let at = 0; at <= text.length && lines.length < height;) {
        let end = text.indexOf("\n", at)
        if (end < 0) end = text.length
        // Searching 10,000 characters takes 13 ms.
        if (end - at > 1000) await pause()
        const carriageReturn = text.indexOf("\r", at, end)
        const stop = carriageReturn < 0 ? end : carriageReturn

        // Wrapping drops the spaces at each break, so it reads further ahead.
        const line = await spell(
            text,
            at,
            stop,
            wrap ? 2 * width * height : width,
            verbatim
        )
        lines.push(wrap ? wrapInto(lines, line, width) : line.slice(0, width))
        at = stop + (stop === end - 1 ? 2 : 1)
    }
    lines = lines.slice(0, height)

    if (options?.rightToLeft)
        for (let row = 0; row < lines.length; row++) {
            let reversed = ""
            for (const char of lines[row]) reversed = char + reversed
            lines[row] = reversed
            await pause()
        }
    return lines
}
