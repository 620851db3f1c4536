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
    /** The character in each slot, or a newline. A string, as its search is native. */
    owners = "\n\n\n\n\n\n\n\n"
    /** Where the search for a free slot begins, so that the oldest goes first. */
    private next = 0

    constructor(
        private readonly memory: GlyphMemory,
        private readonly tall: boolean
    ) {}

    /** Changes a character's glyph, if it has a slot. */
    redraw(char: string, rows: Buffer): void {
        const { memory } = this
        const slot = this.owners.indexOf(char)
        if (slot < 0) return
        const { staleGlyphs } = memory
        const before = memory.glyphRam.toString("hex")
        this.load(slot, rows)
        if (memory.glyphRam.toString("hex") === before)
            memory.staleGlyphs = staleGlyphs
    }

    /**
     * Gives slots to the characters that are on the glass already, then to the
     * others in order while slots last. The rest are not among the `owners`.
     *
     * @param glyphs The rows of each of `chars` that has no slot yet.
     */
    async assign(chars: string, glyphs: (Buffer | undefined)[]): Promise<void> {
        const { owners } = this
        const { ram, sent } = this.memory
        const step = this.tall ? 2 : 1
        let taken = 0
        let onGlass = 0
        let room = 0
        for (let slot = 0; slot < 8; slot += step) {
            const bit = 1 << slot
            if (sent.indexOf(slot) >= 0) onGlass |= bit
            const stays = onGlass & bit && chars.indexOf(owners[slot]) >= 0
            if (stays || ram.indexOf(slot) >= 0) taken |= bit
            else room++
        }

        const newcomers: number[] = []
        for (let i = 0; i < chars.length && room; i++) {
            const slot = owners.indexOf(chars[i])
            if (slot >= 0 && taken & (1 << slot)) continue
            room--
            if (slot >= 0) taken |= 1 << slot
            else newcomers.push(i)
        }

        for (const i of newcomers) {
            // A slot whose old character is still showing would flash the new one there.
            if ((taken | onGlass) === (this.tall ? 0x55 : 0xff)) onGlass = 0
            let slot = this.next
            while ((taken | onGlass) & (1 << slot)) slot = (slot + step) & 7
            this.next = (slot + step) & 7
            taken |= 1 << slot
            this.owners =
                this.owners.slice(0, slot) +
                chars[i] +
                this.owners.slice(slot + 1)
            this.load(slot, glyphs[i] as Buffer)
            await pause()
        }
    }

    private load(slot: number, rows: Buffer): void {
        const { memory, tall } = this
        const blocks = (tall ? 3 : 1) << slot
        memory.glyphRam.fillAt(8 * slot, tall ? 16 : 8, 0)
        memory.glyphRam.blitAt(8 * slot, rows, 0, rows.length)
        memory.staleGlyphs |= blocks
        memory.usedGlyphs |= blocks
    }
}
