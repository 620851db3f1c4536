import { pause } from "../platform/wait"

/** The memory behind the slots. */
export interface GlyphMemory {
    /** The character codes that are to stay on the glass. */
    readonly ram: Buffer
    /** Those that are on it now. */
    readonly sent: Buffer
    /** For each cell of `ram`, its character's entry, or 0 if that does not matter. */
    readonly entries: Buffer
    /** The text of each row, by which the rows that stay are known. */
    drawn: string[]
    readonly glyphRam: Buffer
    /** A bit for each 8 bytes of `glyphRam`, as for `usedGlyphs`. */
    staleGlyphs: number
    usedGlyphs: number
}

/** The code of a character that has a glyph, but neither a slot nor a stand-in. */
export const UNPLACED = -1

/**
 * The chip's few glyph slots, and the characters that compete for them. A slot is known by
 * its character code: 0 to 7, or the even ones for tall glyphs. A character is known by its
 * entry, which counts from 1.
 */
export interface Slots {
    readonly memory: GlyphMemory
    /** 2 for tall glyphs, else 1. */
    readonly step: number
    /** What shows each entry: a code of the ROM, a slot, or `UNPLACED`. */
    readonly codes: number[]
    readonly glyphs: Buffer[]
    /** The entry in each slot, or 0. */
    readonly owners: Buffer
    /** The entries that have asked for a slot and have none. */
    waiting: number[]
    /** Some of them have had no answer yet. */
    asked?: boolean
    /** Where the search for a free slot begins, so that the oldest goes first. */
    next: number
    /** The higher, the better an entry's claim to a slot. `stays` if its glyph is on the glass. */
    claimOf(entry: number, stays: boolean): number
    standInFor(entry: number): number
}

/**
 * Gives slots to the waiting characters, and stand-ins to those with the weakest claims.
 * Returns whether any cell may have changed.
 */
export async function settle(slots: Slots): Promise<boolean> {
    const { codes, owners, step, next, memory } = slots
    const sent = memory.sent
    const find = memory.entries.indexOf
    const rivals: number[] = []
    const free: number[] = []
    const showing: number[] = []
    for (let turn = 0; turn < 8; turn += step) {
        const slot = (next + turn) & 7
        const owner = owners[slot]
        if (find(owner || -1) >= 0) rivals.push(owner)
        else (sent.indexOf(slot) < 0 ? free : showing).push(slot)
    }
    // Last, as the new glyph flashes where the old one is still showing.
    if (!free.pushRange(showing)) if (!slots.asked) return false
    slots.asked = false
    for (const entry of slots.waiting) {
        codes[entry] = UNPLACED
        if (find(entry) >= 0) rivals.push(entry)
    }

    const losers: number[] = (slots.waiting = [])
    const claims: number[] = []
    while (rivals.length * step > 8) {
        let weakest = 0
        for (let i = 0; i < rivals.length; i += 1) {
            if (!losers.length) {
                const stays = sent.indexOf(codes[rivals[i]]) >= 0
                claims[i] = slots.claimOf(rivals[i], stays)
                await pause()
            }
            if (claims[i] <= claims[weakest]) weakest = i
        }
        const loser = rivals[weakest]
        const slot = codes[loser]
        losers.push(loser)
        rivals.insert(weakest, -1)
        claims.insert(weakest, -1)
        if (slot >= 0) {
            free.push(slot)
            owners[slot] = 0
        }
        await pause()
    }

    let taken = 0
    for (const entry of rivals) {
        if (codes[entry] >= 0) continue
        const slot = free[taken++]
        codes[owners[slot]] = UNPLACED
        owners[slot] = entry
        slots.next = slot + step
        load(slots, slot)
        codes[entry] = place(memory, entry, slot)
    }
    // Only now, as a stand-in may be another's slot.
    for (const entry of losers) {
        await pause()
        codes[entry] = place(memory, entry, slots.standInFor(entry))
    }
    return true
}

/** Puts its owner's glyph in a slot. */
export function load(slots: Slots, slot: number): void {
    const { memory, step } = slots
    const glyphRam = memory.glyphRam
    const blocks = (2 * step - 1) << slot
    glyphRam.fillAt(8 * slot, 8 * step, 0)
    glyphRam.blitAt(8 * slot, slots.glyphs[slots.owners[slot]], 0, 16)
    memory.staleGlyphs |= blocks
    memory.usedGlyphs |= blocks
}

/** Writes `code` into the cells of an entry, and returns it. */
function place(memory: GlyphMemory, entry: number, code: number): number {
    const find = memory.entries.indexOf
    for (let at = find(entry); at >= 0; at = find(entry, at + 1))
        memory.ram[at] = code
    return code
}
