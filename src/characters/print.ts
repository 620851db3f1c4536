import { pause } from "../platform/wait"
import { MOST_ENTRIES } from "../text/charset"
import { layOut } from "../text/layout"
import { settle } from "../text/slots"
import { beginChange, isPlain, putCells, putRow } from "./cells"
import { Printed } from "./controller"
import { neighbour, noteShift, widen } from "./cursor"
import {
    AUTO_SHIFT,
    CHIP,
    CURSOR_BLINK,
    CURSOR_LINE,
    INCREMENT,
    LINE,
} from "./instructions"
import { Screen } from "./screen"

/** Our own flag among those of Entry Mode. */
export const TERMINAL = 0x100
/** What comes before this many characters has scrolled off any glass. */
const TAIL = 1000

/**
 * Writes text or raw codes at the cursor. All of it goes into the picture before any is sent,
 * so a fault loses nothing. Outside a terminal, a line longer than the chip's memory is cut.
 */
export async function print(
    screen: Screen,
    text: string | Buffer
): Promise<void> {
    const { controller, charset, entry } = screen
    const terminal = entry & TERMINAL
    await beginChange(screen)
    let lines = [text]
    charset.text = ""
    if (typeof text === "string") {
        if (text.length <= CHIP && isPlain(text)) charset.text = text
        else {
            lines = terminal
                ? await layOut(text.slice(-TAIL), 3 * TAIL, TAIL + 1, charset)
                : await layOut(text, CHIP, LINE, charset)
            charset.text = lines.join("\n")
        }
    }
    if (!controller.printed)
        controller.printed = {
            row: rowAt(screen, controller.cursor),
            full: false,
        }

    let count = 0
    for (let i = 0; i < lines.length; i++) {
        if (i) await newLine(screen)
        await writeAlong(screen, lines[i])
        count += lines[i].length
    }
    if (charset.waiting.length) await settle(charset)
    if (terminal && controller.shift) await controller.unshift()
    let shift = entry & AUTO_SHIFT && !terminal ? count % CHIP : 0
    if (entry & INCREMENT) shift = -shift
    if (shift) noteShift(controller, shift)
    await controller.flush()
    if (shift) await controller.sendShift(shift)
    if (controller.control & (CURSOR_LINE | CURSOR_BLINK))
        await controller.sendControl()
}

/** The row that begins nearest before a cell, or else the first. */
function rowAt({ geometry }: Screen, index: number): number {
    const { starts, rows } = geometry
    let found = 0
    for (let row = 1; row < rows; row += 1) {
        const start = starts[row]
        if (start <= index && (start > starts[found] || starts[found] > index))
            found = row
    }
    return found
}

/** Goes to the start of the row below the one last written. A terminal scrolls to have one. */
async function newLine(screen: Screen): Promise<void> {
    const { controller, geometry, entry } = screen
    const { starts, rows, columns } = geometry
    const printed = controller.printed as Printed
    if (entry & TERMINAL && printed.row >= rows - 1) {
        for (const cells of [controller.ram, controller.entries])
            for (let row = 1; row < rows; row++)
                cells.blitAt(starts[row - 1], cells, starts[row], columns)
        await putRow(screen, 0, rows - 1, "", columns)
        printed.row = rows - 1
    } else printed.row = (printed.row + 1) % rows
    printed.full = false
    const column = entry & INCREMENT ? 0 : columns - 1
    controller.cursor = geometry.indexOf(column, printed.row)
}

/** Writes one line from the cursor on: as many cells at a time as lie side by side in one row. */
async function writeAlong(
    screen: Screen,
    line: string | Buffer
): Promise<void> {
    const { controller, geometry, charset, entry } = screen
    const { starts, columns, fold } = geometry
    const printed = controller.printed as Printed
    const step = entry & INCREMENT ? 1 : -1
    for (let at = 0; at < line.length;) {
        const { cursor } = controller
        const row = rowAt(screen, cursor)
        const column = cursor - starts[row]
        /** How many cells of the glass there are from the cursor to the edge or the fold. */
        const room = fold - (fold < columns ? cursor % LINE : column)
        const visible = room > 0 && column >= 0
        if (entry & TERMINAL && (printed.full || !visible)) {
            await newLine(screen)
            continue
        }
        if (charset.codes.length > 2 * MOST_ENTRIES) {
            await settle(charset)
            await charset.prune()
        }

        let count = 1
        if (typeof line !== "string") {
            controller.entries[cursor] = 0
            controller.ram[cursor] = line[at]
        } else {
            if (visible && step > 0) count = Math.min(room, line.length - at)
            await putCells(screen, cursor, line.slice(at, at + count))
        }
        at += count
        const last = cursor + count - 1
        if (visible) printed.row = row
        else widen(controller, (last % LINE) + 1)
        if (entry & TERMINAL)
            printed.full =
                last === geometry.indexOf(step > 0 ? columns - 1 : 0, row)
        else printed.full = false
        controller.cursor = printed.full
            ? last
            : neighbour(controller, geometry, last, step)
        await pause()
    }
}
