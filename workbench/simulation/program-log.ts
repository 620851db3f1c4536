import { stripVTControlCharacters } from "node:util"
import type { LogLine } from "./types.ts"
import { cliBundle } from "../toolchain/cli-bundle.ts"
import type { DebugInfo } from "../toolchain/cli-types.ts"

const LEVELS: Record<string, LogLine["level"]> = {
    ">": "log",
    "#": "log",
    "?": "debug",
    "*": "warn",
    "!": "error",
}

/** The runtime's notices, which say nothing about the program. */
const CHATTER =
    /^(\* (start:|stop program$|connected to|RESTART requested$|.*; file v\d)|\? request sim: )/

/** The runtime's last word on a program that it ends. */
export const FATAL =
    /^(Unhandled exception$|Exception: (InfiniteLoop|OutOfMemory|StackOverflow|Panic_))/

/** Reads a raw line of the runtime's log, turning stack frames into file and line. */
export function parseLogLine(
    raw: string,
    timeMs: number,
    debug?: DebugInfo
): LogLine | undefined {
    const level = raw[1] === " " ? LEVELS[raw[0]] : undefined
    if (!level || CHATTER.test(raw)) return undefined
    let text = raw.slice(2)
    if (debug && /_F\d+/.test(text)) {
        const { markedLine } = cliBundle().compiler.parseStackFrame(debug, text)
        text = stripVTControlCharacters(markedLine).replace(/ \[as F\S+\]/, "")
    }
    return { timeMs, level, text }
}
