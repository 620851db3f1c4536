import { pause } from "../platform/wait"
import { clusterOf } from "./clusters"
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
export class Charset extends Slots {
    /** The character of each entry. A string, as its search is native. */
    known = "\n"
    /** 1 for each ASCII character that is its own code. */
    private readonly ascii = Buffer.alloc(0x7e)
    /** Whether all are that `isPlain` lets through. */
    asciiIsPlain: boolean
    /** The latest text, as far as it was laid out. */
    text = ""
    /** The characters that the user has drawn, which must not be respelled. */
    verbatim = ""
    private userGlyphs: Buffer[] | undefined

    /** @param rom The ROM's table. */
    constructor(
        private readonly rom: string,
        memory: GlyphMemory,
        tall: boolean
    ) {
        super(memory, tall ? 2 : 1)
        this.asciiIsPlain = rom.indexOf("7B:{|}") >= 0
        this.ascii.fillAt(SPACE, this.asciiIsPlain ? 94 : 91, 1)
        this.ascii[0x5c] = 0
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
        const { length } = line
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

    /** Empties the table, but for the slots' owners. */
    async prune(): Promise<void> {
        const { known, owners } = this
        const { ram, entries } = this.memory
        this.known = "\n"
        this.codes = [0]
        this.glyphs = []
        this.waiting = []
        for (let slot = 0; slot < 8; slot++)
            if (owners[slot]) {
                const entry = await this.learn(known[owners[slot]])
                this.codes[entry] = slot
                owners[slot] = entry
            }
        for (let at = 0; at < ram.length; at++) entries[at] = owners[ram[at]]
    }

    /** Binds a glyph to a character, and redraws it if it has a slot. */
    async define(char: string, rows: Buffer): Promise<void> {
        const isNew = this.verbatim.indexOf(char) < 0
        if (isNew) this.verbatim += char
        if (!this.userGlyphs) this.userGlyphs = []
        this.userGlyphs[this.verbatim.indexOf(char)] = rows
        if (this.ascii[char.charCodeAt(0)]) {
            this.ascii[char.charCodeAt(0)] = 0
            this.asciiIsPlain = false
        }
        if (isNew) await this.prune()
        const entry = this.known.indexOf(char)
        if (entry > 0) this.glyphs[entry] = rows
        // Pruning may have given a letter with a mark the glyph of its base.
        for (let slot = 0; slot < 8; slot++)
            if (this.owners[slot] && (isNew || this.owners[slot] === entry))
                this.load(slot)
    }

    /** Leaves the stand-ins that are on the glass as they are, whatever slots come free. */
    keepStandIns(): void {
        const { entries } = this.memory
        for (const entry of this.waiting)
            // One that shares a slot must be followed, in case that is given away.
            if (this.codes[entry] >= 8)
                for (let at; (at = entries.indexOf(entry)) >= 0;)
                    entries[at] = 0
    }

    /** The characters of the latest text that are shown as something else, and those that lost their slots to it. */
    fallbacks(): string[] {
        const { known, text } = this
        const chars: string[] = []
        for (let entry = 1; entry < known.length; entry++) {
            const char = known[entry]
            const at = text.indexOf(char)
            const standsIn =
                this.waiting.indexOf(entry) >= 0 &&
                this.memory.entries.indexOf(entry) >= 0
            if (
                !standsIn &&
                (at < 0 ||
                    respell(char) !== char ||
                    this.exactly(char, true) !== undefined)
            )
                continue
            // In the order of the text.
            let place = chars.length
            while (place && text.indexOf(chars[place - 1]) > at) place--
            chars.insert(place, 1)
            chars[place] = char
        }
        for (let i = 0; i < chars.length; i++) chars[i] = clusterOf(chars[i])
        return chars
    }

    /** First by how badly a stand-in would serve, then by being on the glass, then in reading order. */
    protected claimOf(entry: number, stays: boolean): number {
        const char = this.known[entry]
        const other = otherCase(char)
        let need =
            FAIR.indexOf(char) + 1 ||
            (simpler(char) === "?" ? 300 : other ? 200 : 100)
        // Of the two cases, it is the capital that shares the other's slot.
        if (
            other &&
            (romCode(this.rom, other) >= 0 ||
                (char.charCodeAt(0) < 0x430 && this.text.indexOf(other) >= 0))
        )
            need = 0
        return (need << 16) - (stays ? -1 : this.text.indexOf(char))
    }

    protected standInFor(entry: number): number {
        const char = this.known[entry]
        const other = otherCase(char)
        // An entry of -1 is no slot's owner.
        let code = other ? this.owners.indexOf(this.known.indexOf(other)) : -1
        if (other && code < 0) code = romCode(this.rom, other)
        return code < 0 ? (this.nearest(simpler(char), false) as number) : code
    }

    /** Makes an entry for a character. Returns 0 if it is not one cell whatever stands around it. */
    private async learn(char: string): Promise<number> {
        await pause()
        const spelled = this.verbatim.indexOf(char) < 0 ? respell(char) : char
        // A space that is not one yet would not break a line.
        if (
            spelled !== char &&
            (spelled.length !== 1 || romCode(this.rom, spelled) <= SPACE)
        )
            return 0
        const found = this.nearest(spelled, true)
        const entry = this.codes.length
        this.known += char
        if (typeof found === "number") this.codes[entry] = found
        else {
            this.codes[entry] = UNPLACED
            this.glyphs[entry] = found
        }
        return entry
    }

    /** What `exactly` finds for a character, or else for the first simpler one. */
    private nearest(char: string, drawn: boolean): number | Buffer {
        return this.exactly(char, drawn) ?? this.nearest(simpler(char), drawn)
    }

    /** A character's code in the ROM, or if it may be `drawn` its glyph. */
    private exactly(char: string, drawn: boolean): number | Buffer | undefined {
        const own = this.verbatim.indexOf(char)
        if (drawn && own >= 0) return (this.userGlyphs as Buffer[])[own]
        const twin = lookAlike(char) ?? char
        let code = romCode(this.rom, char)
        if (code < 0) code = romCode(this.rom, twin)
        if (code >= 0) return code
        return drawn ? (fontGlyph(char) ?? fontGlyph(twin)) : undefined
    }
}
