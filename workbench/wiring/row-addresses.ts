import { hex } from "../common/words.ts"
import type { Hd44780Module } from "./types.ts"

const FOUR_LINES = [0x00, 0x20, 0x40, 0x60]

/** Whether its rows start where only a KS0073 has lines. */
export function isKs0073({ rowAddresses }: Hd44780Module): boolean {
    return String(rowAddresses) === String(FOUR_LINES)
}

/** What is wrong with a module's `rowAddresses`. */
export function rowAddressProblems(
    module: Hd44780Module,
    key: string
): string[] {
    const { rowAddresses: starts, columns, rows, split } = module
    if (!starts) return []
    if (split || columns * rows > 80)
        return [
            `${key}.rowAddresses does not fit ${split ? "a split row" : "a module with two chips"}. Remove it${split ? ', or set "split": false' : ""}.`,
        ]
    if (starts.length !== rows)
        return [
            `${key}.rowAddresses has ${starts.length} addresses for ${rows} rows. List one for each row.`,
        ]
    if (isKs0073(module)) return []
    return starts.flatMap((start, row) => {
        const subject = `${key}.rowAddresses[${row}] is ${hex(start)}`
        if ((start % 0x40) + columns > 40)
            return `${subject}, but a row of ${columns} must lie within 0x00 to 0x27 or 0x40 to 0x67. A KS0073 has ${FOUR_LINES.map(hex).join(", ")}.`
        const other = starts.findIndex(at => Math.abs(at - start) < columns)
        return other < row
            ? `${subject}, which overlaps the row at ${hex(starts[other])}. Keep them ${columns} apart.`
            : []
    })
}
