/** Gives the next byte of a repeatable random stream. */
export type RandomBytes = () => number

/** The same seed gives the same bytes, so that a failing run can be repeated. */
export function randomBytes(seed: number): RandomBytes {
    let state = seed | 0
    return () => {
        state = (state + 0x9e3779b9) | 0
        const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b)
        return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 24
    }
}

/** Fills a RAM whose cells have the bits of `mask`. */
export function fillRandomly(
    ram: Uint8Array,
    mask: number,
    random: RandomBytes
): void {
    for (let i = 0; i < ram.length; i++) ram[i] = random() & mask
}
