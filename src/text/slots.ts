import { pause } from "../platform/wait"

/** The memory behind the slots. */
export interface GlyphMemory {
    /** The character codes that are to stay on the glass. */
    readonly ram: Buffer
    /** Those that are on it now. */
    readonly sent: Buffer
    /** For each cell of `ram`, its character's entry, or 0 if that does not matter. */
    readonly entries: Buffer
    readonly glyphRam: Buffer
    /** A bit for each 8 bytes of `glyphRam`, as for `usedGlyphs`. */
    staleGlyphs: number
    usedGlyphs: number
}

/** The code of a character that has a glyph, but neither a slot nor a stand-in. */
export const UNPLACED = -1

/**
 * Decides which characters get the chip's few glyph slots. A slot is known by its
 * character code: 0 to 7, or the even ones for tall glyphs. A character is known by
 * its entry, which counts from 1.
 *
 * @devsWhenUsed
 */
export abstract class Slots {
    /** What shows each entry: a code of the ROM, a slot, or `UNPLACED`. */
    codes = [0]
    /** The entries that have asked for a slot and have none. */
    waiting: number[] = []
    /** Some of them have had no answer yet. */
    protected asked = false
    protected glyphs: Buffer[] = []
    /** The entry in each slot, or 0. */
    protected readonly owners = Buffer.alloc(8)
    /** Where the search for a free slot begins, so that the oldest goes first. */
    private next = 0

    /** @param step 2 for tall glyphs, else 1. */
    constructor(
        protected readonly memory: GlyphMemory,
        readonly step: number
    ) {}

    /**
     * Gives slots to the waiting characters, and stand-ins to those with the weakest claims.
     * Returns whether any cell may have changed.
     */
    async settle(): Promise<boolean> {
        const { codes, owners, step, next } = this
        const { entries, sent } = this.memory
        const rivals: number[] = []
        const free: number[] = []
        const showing: number[] = []
        for (let turn = 0; turn < 8; turn += step) {
            const slot = (next + turn) & 7
            const owner = owners[slot]
            if (owner && entries.indexOf(owner) >= 0) rivals.push(owner)
            else (sent.indexOf(slot) < 0 ? free : showing).push(slot)
        }
        // Last, as the new glyph flashes where the old one is still showing.
        if (!free.pushRange(showing) && !this.asked) return false
        this.asked = false
        const holders = rivals.length
        for (const entry of this.waiting) {
            codes[entry] = UNPLACED
            if (entries.indexOf(entry) >= 0) rivals.push(entry)
        }

        const losers: number[] = (this.waiting = [])
        const claims: number[] = []
        while (rivals.length * step > 8) {
            let weakest = 0
            for (let i = 0; i < rivals.length; i += 1) {
                if (!losers.length) {
                    const entry = rivals[i]
                    const stays = i < holders && sent.indexOf(codes[entry]) >= 0
                    claims.push(this.claimOf(entry, stays))
                    await pause()
                }
                if (claims[i] <= claims[weakest]) weakest = i
            }
            const slot = codes[rivals[weakest]]
            losers.push(rivals[weakest])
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
            this.next = slot + step
            this.load(slot)
            this.place(entry, slot)
        }
        // Only now, as a stand-in may be another's slot.
        for (const entry of losers) {
            await pause()
            this.place(entry, this.standInFor(entry))
        }
        return true
    }

    /** The higher, the better an entry's claim to a slot. `stays` if its glyph is on the glass. */
    protected abstract claimOf(entry: number, stays: boolean): number

    protected abstract standInFor(entry: number): number

    /** Puts its owner's glyph in a slot. */
    protected load(slot: number): void {
        const { memory, step } = this
        const { glyphRam } = memory
        const blocks = (2 * step - 1) << slot
        glyphRam.fillAt(8 * slot, 8 * step, 0)
        glyphRam.blitAt(8 * slot, this.glyphs[this.owners[slot]], 0, 16)
        memory.staleGlyphs |= blocks
        memory.usedGlyphs |= blocks
    }

    private place(entry: number, code: number): void {
        const { ram, entries } = this.memory
        this.codes[entry] = code
        for (let at = -1; (at = entries.indexOf(entry, at + 1)) >= 0;)
            ram[at] = code
    }
}
