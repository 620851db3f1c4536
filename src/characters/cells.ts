import { MOST_ENTRIES } from "../text/charset"
import { SPACE } from "./instructions"
import { Screen } from "./screen"

// Changing some cells of the picture, as `showAt` and `print` do.

/**
 * Whether `line` holds only ASCII up to "}", and no control character or backslash.
 * JSON escapes those, which makes this a few native calls in place of a loop.
 */
export function isPlain(line: string): boolean {
    const { length, indexOf } = line
    return (
        line.byteLength === length &&
        JSON.stringify(line).length === length + 2 &&
        (indexOf("~") & indexOf("\u007f")) < 0
    )
}

/** Comes before the first change of a call. */
export async function beginChange(screen: Screen): Promise<void> {
    const { controller, charset } = screen
    const { entries } = controller
    controller.drawn = []
    if (charset.codes.length > MOST_ENTRIES) await charset.prune()
    charset.clusters = ""
    // The stand-ins on the glass stay, whatever slots come free. One that shares
    // a slot must still be followed, in case that is given away.
    for (const entry of charset.waiting)
        if (charset.codes[entry] >= 8)
            for (let at; (at = entries.indexOf(entry)) >= 0;) entries[at] = 0
}

/** Writes a line from an index on. Returns false, with no other cell touched, if it needs laying out. */
export async function putCells(
    screen: Screen,
    start: number,
    line: string
): Promise<boolean> {
    const { charset } = screen
    const { ram, entries } = screen.controller
    const { length } = line
    if (charset.asciiIsPlain && isPlain(line)) {
        entries.fillAt(start, length, 0)
        ram.blitAt(start, line, 0, length)
        return true
    }
    const before = Buffer.from(entries)
    entries.fillAt(start, length, 0)
    if (await charset.write(start, line)) return true
    entries.blitAt(start, before, start, length)
    return false
}

/** Writes a line that is laid out into `width` cells of a row, and blanks the spare ones. */
export async function putRow(
    screen: Screen,
    column: number,
    row: number,
    line: string,
    width: number
): Promise<void> {
    const { geometry } = screen
    const head = geometry.fold - column
    if (head > 0 && head < width) {
        await putRow(screen, geometry.fold, row, line.slice(head), width - head)
        await putRow(screen, column, row, line.slice(0, head), head)
        return
    }
    const start = geometry.indexOf(column, row)
    screen.controller.ram.fillAt(start, width, SPACE)
    screen.controller.entries.fillAt(start, width, 0)
    await putCells(screen, start, line)
}
