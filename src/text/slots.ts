import { pause } from "../platform/wait"

/** The memory behind the slots. */
export interface GlyphMemory {
    /** The character codes that are to stay on the glass. */
    readonly ram: Buffer
    /** Those that are on it now. */
    readonly sent: Buffer
    readonly glyphRam: Buffer
    /** A bit for each 8 bytes of `glyphRam`, as for `usedGlyphs`. */
    staleGlyphs: number
    usedGlyphs: number
}

/**
 * Decides which characters get the chip's few glyph slots. A slot is known by its
 * character code: 0 to 7, or the even ones for tall glyphs.
 *
 * @devsWhenUsed
 */
export class Slots {
    /** The character in each slot. */
    private readonly owners: string[] = []
    /** Where the search for a free slot begins, so that the oldest goes first. */
    private next = 0

    constructor(
        private readonly memory: GlyphMemory,
        private readonly tall: boolean
    ) {}

    /** The slot that holds a character, or -1. */
    find(char: string): number {
        return this.owners.indexOf(char)
    }

    /** Puts a glyph in a slot. */
    load(slot: number, rows: Buffer): void {
        const memory = this.memory
        const before = memory.glyphRam.toString("hex")
        const blocks = (this.tall ? 3 : 1) << slot
        memory.glyphRam.fillAt(8 * slot, this.tall ? 16 : 8, 0)
        memory.glyphRam.blitAt(8 * slot, rows, 0, rows.length)
        const unknown = blocks & ~memory.usedGlyphs
        if (unknown || memory.glyphRam.toString("hex") !== before)
            memory.staleGlyphs |= blocks
        memory.usedGlyphs |= blocks
    }

    /**
     * Gives slots to the characters that are on the glass already, then to the
     * others in order while slots last. Those left out do not `find` one.
     */
    async assign(
        chars: string[],
        glyphOf: (char: string) => Buffer | undefined
    ): Promise<void> {
        const { owners } = this
        const { ram, sent } = this.memory
        const step = this.tall ? 2 : 1
        let taken = 0
        let onGlass = 0
        let room = 0
        for (let slot = 0; slot < 8; slot += step) {
            const bit = 1 << slot
            if (owners[slot] && sent.indexOf(slot) >= 0) onGlass |= bit
            const stays = onGlass & bit && chars.indexOf(owners[slot]) >= 0
            if (stays || (owners[slot] && ram.indexOf(slot) >= 0)) taken |= bit
            else room++
        }

        const newcomers: string[] = []
        for (let i = 0; i < chars.length && room; i++) {
            const slot = this.find(chars[i])
            if (slot >= 0 && taken & (1 << slot)) continue
            room--
            if (slot >= 0) taken |= 1 << slot
            else newcomers.push(chars[i])
        }

        for (const char of newcomers) {
            // A slot whose old character is still showing would flash the new one there.
            let slot = this.next
            for (let tries = 0; (taken | onGlass) & (1 << slot); tries++) {
                if (tries === 8) onGlass = 0
                slot = (slot + step) & 7
            }
            this.next = (slot + step) & 7
            taken |= 1 << slot
            owners[slot] = char
            this.load(slot, glyphOf(char) as Buffer)
            await pause()
        }
    }
}
