import { checkInteger, checkText, refuse } from "../platform/check"

/** Longer text could fill the heap, which ends the program. */
const MOST_BYTES = 10_000

/** `text`, `count` times over: 10,000 bytes at most. */
export function repeat(text: string, count: number): string {
    checkText(text)
    checkInteger("count", count, 0, Math.idiv(MOST_BYTES, text.byteLength || 1))
    let result = ""
    // By doubling, so that a large count takes few steps.
    for (; count; count >>= 1) {
        if (count & 1) result += text
        if (count > 1) text += text
    }
    return result
}

function padding(text: string, width: number, fill: string): string {
    checkText(text)
    if (fill?.length !== 1) refuse("fill", fill, "one character")
    checkInteger("width", width, 0, MOST_BYTES)
    return repeat(fill, Math.max(0, width - text.length))
}

/** Fills `text` up to `width` characters on the left. A longer text stays whole. */
export function padStart(text: string, width: number, fill = " "): string {
    return padding(text, width, fill) + text
}

/** Fills `text` up to `width` characters on the right. A longer text stays whole. */
export function padEnd(text: string, width: number, fill = " "): string {
    return text + padding(text, width, fill)
}

/** Splits a double into two halves of 26 bits. */
const SPLITTER = 134_217_729
const BILLION = 1e9

/** The exact value of `fraction * scale`, rounded half up. The plain product is rounded once already. */
function roundScaled(fraction: number, scale: number): number {
    const spread = fraction * SPLITTER
    const high = spread - (spread - fraction)
    const low = fraction - high
    const floor = Math.floor(fraction * scale)
    return high * scale - floor - 0.5 + low * scale >= 0 ? floor + 1 : floor
}

/**
 * A number with 0 to 9 decimals, rounded as JavaScript's `toFixed` does, but
 * never "-0.0". From 1e15 on, and for NaN, it is the runtime's own text.
 */
export function toFixed(value: number, decimals: number): string {
    checkInteger("decimals", decimals, 0, 9)
    if (typeof value !== "number") refuse("value", value, "a number")
    const size = Math.abs(value)
    if (!(size < 1e15)) return `${value}`

    let scale = 1
    for (let i = 0; i < decimals; i++) scale *= 10
    let whole = Math.floor(size)
    let fraction = roundScaled(size - whole, scale)
    if (fraction === scale) {
        whole++
        fraction = 0
    }

    // The runtime prints only 32-bit integers exactly. A leading 1 keeps the zeros.
    const billions = Math.floor(whole / BILLION)
    const units = whole - billions * BILLION
    let text = billions ? billions + `${BILLION + units}`.slice(1) : `${units}`
    if (decimals) text += "." + `${scale + fraction}`.slice(1)
    return value < 0 && whole + fraction > 0 ? "-" + text : text
}
