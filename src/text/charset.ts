import { pause } from "../platform/wait"
import { OwnGlyphs } from "./own-glyphs"
import { GlyphMemory, Slots, UNPLACED } from "./slots"
import { fontGlyph } from "./tables/font"
import { FAIR, lookAlike, otherCase, simpler } from "./tables/likeness"
import { romCode } from "./tables/roms"
import { respell } from "./tables/spelling"

/** With the 160 that one text can add, an entry still fits a byte. */
export const MOST_ENTRIES = 90
const SPACE = 0x20

/**
 * Turns characters into a display's codes: from the user's glyphs, the ROM or the built-in
 * font, in that order. Each character is looked up once, and then has an entry in a table.
 *
 * @devsWhenUsed
 */
export class Charset implements Slots {
    codes!: number[]
    waiting!: number[]
    asked?: boolean
    readonly glyphs: Buffer[] = []
    readonly owners = Buffer.alloc(8)
    next = 0
    readonly step: number
    /** The character of each entry. A string, as its search is native. */
    known!: string
    /** 1 for each ASCII character that is its own code. */
    readonly ascii = Buffer.alloc(0x7e)
    /** Whether all of it is, up to "}" and but for the backslash. */
    asciiIsPlain: boolean
    /** The latest text, as far as it was laid out. */
    text = ""
    /** Those of the latest text; see `Speller`. */
    clusters = ""
    /** What the user has added, if anything. */
    own: OwnGlyphs | undefined

    /** @param rom The ROM's table. */
    constructor(
        readonly rom: string,
        readonly memory: GlyphMemory,
        tall: boolean
    ) {
        this.step = tall ? 2 : 1
        this.asciiIsPlain = rom.indexOf("7B:{|}") >= 0
        this.ascii.fillAt(SPACE, this.asciiIsPlain ? 94 : 91, 1)
        this.ascii[0x5c] = 0
        this.forget()
    }

    /**
     * Writes the codes of `line` into display RAM from `start` on, where `entries` must be 0.
     * `settle` sees to those that have no slot. Returns false on meeting a character that
     * `spell` must see first.
     */
    async write(start: number, line: string): Promise<boolean> {
        const { ascii, codes } = this
        const { ram, entries } = this.memory
        // The hot loop: only a character's first time calls anything but the runtime.
        const codeAt = line.charCodeAt
        let find = this.known.indexOf
        const length = line.length
        for (let i = 0; i < length; i += 1) {
            let code = codeAt(i)
            if (!ascii[code]) {
                let entry = find(line[i])
                if (entry <= 0) {
                    entry = await this.learn(line[i])
                    if (!entry) return false
                    find = this.known.indexOf
                }
                entries[start + i] = entry
                code = codes[entry]
                if (code === UNPLACED) {
                    codes[entry] = SPACE
                    this.waiting.push(entry)
                    this.asked = true
                }
            }
            ram[start + i] = code
        }
        return true
    }

    /** Empties the table and the slots. */
    forget(): void {
        this.known = "\n"
        this.codes = [0]
        this.waiting = []
        this.owners.fillAt(0, 8, 0)
    }

    /** Empties the table, but for the slots' owners, and so leaves the glass as it is. */
    async prune(): Promise<void> {
        const { known, owners } = this
        const { ram, entries } = this.memory
        const before = Buffer.from(owners)
        this.forget()
        for (let slot = 0; slot < 8; slot++)
            if (before[slot]) {
                owners[slot] = await this.learn(known[before[slot]])
                this.codes[owners[slot]] = slot
            }
        await pause()
        for (let at = 0; at < entries.length; at++)
            entries[at] = owners[ram[at]]
    }

    /** A character's code in the ROM, or if it may be `drawn` its glyph. */
    exactly(char: string, drawn: boolean): number | Buffer | undefined {
        const glyph = drawn && this.own?.glyphOf(char)
        if (glyph) return glyph
        let code = romCode(this.rom, char)
        if (code >= 0) return code
        const twin = lookAlike(char)
        code = romCode(this.rom, twin)
        if (code >= 0) return code
        return drawn ? (fontGlyph(char) ?? fontGlyph(twin)) : undefined
    }

    /** First by how badly a stand-in would serve, then by being on the glass, then in reading order. */
    claimOf(entry: number, stays: boolean): number {
        const text = this.text
        const char = this.known[entry]
        const other = otherCase(char)
        let need = FAIR.indexOf(char) + 1
        if (!need)
            need = simpler(char, this.own) === "?" ? 300 : other ? 200 : 100
        if (other) {
            if (romCode(this.rom, other) >= 0) need = 0
            // Of the two cases, it is the capital that shares the other's slot.
            if (char.charCodeAt(0) < 0x430)
                if (text.indexOf(other) >= 0) need = 0
        }
        return (need << 16) - (stays ? -1 : text.indexOf(char))
    }

    standInFor(entry: number): number {
        const char = this.known[entry]
        const other = otherCase(char)
        if (other) {
            let code = this.owners.indexOf(this.known.indexOf(other))
            if (code < 0) code = romCode(this.rom, other)
            if (code >= 0) return code
        }
        return this.nearest(char, false) as number
    }

    /** Makes an entry for a character. Returns 0 if it is not one cell whatever stands around it. */
    private async learn(char: string): Promise<number> {
        await pause()
        const codes = this.codes
        const spelled = this.own?.glyphOf(char) ? char : respell(char)
        if (spelled !== char) {
            if (spelled.length !== 1) return 0
            // A space that is not one yet would not break a line.
            if (romCode(this.rom, spelled) <= SPACE) return 0
        }
        const entry = codes.length
        const found = this.nearest(spelled, true)
        this.known += char
        if (typeof found === "number") codes[entry] = found
        else {
            codes[entry] = UNPLACED
            this.glyphs[entry] = found
        }
        // So that the next `show` starts afresh, with an empty table.
        if (entry >= MOST_ENTRIES) this.memory.drawn = []
        return entry
    }

    /** What `exactly` finds for a character, or else for the first simpler one. */
    private nearest(char: string, drawn: boolean): number | Buffer {
        for (; ; char = simpler(char, this.own)) {
            const found = this.exactly(char, drawn)
            if (found !== undefined) return found
        }
    }
}
