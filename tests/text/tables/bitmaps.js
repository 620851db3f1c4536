import { fontA00 } from "@wokwi/elements/dist/cjs/lcd1602-font-a00.js"
import { fontA02 } from "@wokwi/elements/dist/cjs/lcd1602-font-a02.js"

/** A ROM's character as @wokwi/elements has it, turned to bit 4 leftmost. */
export function romBitmap(rom, code) {
    const font = { A00: fontA00, A02: fontA02 }[rom]
    return [...font.slice(code * 8, code * 8 + 8)].map(row =>
        parseInt([...row.toString(2).padStart(5, "0")].reverse().join(""), 2)
    )
}

/** The rows from the first lit one to the last, as "#" and "." with spaces between. */
export function picture(rows) {
    return rows
        .slice(rows.findIndex(Boolean), rows.findLastIndex(Boolean) + 1)
        .map(row => row.toString(2).padStart(5, "0"))
        .join(" ")
        .replaceAll("0", ".")
        .replaceAll("1", "#")
}

/** The dots that differ, with one bitmap moved up or down by a row if that helps. */
export function distance(one, other) {
    const differing = shift => {
        let dots = 0
        for (let y = -1; y <= 8; y++) {
            const row = (one[y] ?? 0) ^ (other[y + shift] ?? 0)
            dots += row.toString(2).replaceAll("0", "").length
        }
        return dots
    }
    return Math.min(differing(-1), differing(0), differing(1))
}
