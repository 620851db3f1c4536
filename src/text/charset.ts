import { pause } from "../platform/wait"
import { fontGlyph } from "./tables/font"
import { lookAlike, plainLetter } from "./tables/likeness"
import { Rom, romCode } from "./tables/roms"
import { isPlain } from "./layout"
import { sharedGlyph } from "./shared-glyphs"
import { Slots } from "./slots"

/** Longer text cannot all be on the glass, and is not worth checking as a whole. */
export const LONGEST_QUICK_TEXT = 200
/** Each costs a new string, so more are quicker done the long way. */
const MOST_SUBSTITUTIONS = 12

/**
 * Turns characters into a display's codes: from the user's glyphs, the ROM, a
 * widget's glyphs or the built-in font, in that order.
 *
 * @devsWhenUsed
 */
export class Charset {
    /** Whether plain ASCII is its own code, as it is until the user redraws a letter. */
    asciiIsPlain = true
    /** The characters of the latest text that were shown as something else. */
    fallbacks = ""
    /** The characters of the last encoded text that are not plain, and their codes. */
    private recent = ""
    private recentCodes: number[] = []
    /** The characters that the user has drawn, which must not be respelled. */
    verbatim = ""
    private readonly userGlyphs: Record<string, Buffer | undefined> = {}

    constructor(
        private readonly rom: Rom,
        private readonly slots: Slots
    ) {}

    /** Binds a glyph to a character, and redraws it if it has a slot. */
    define(char: string, rows: Buffer): void {
        if (!this.userGlyphs[char]) this.verbatim += char
        this.userGlyphs[char] = rows
        this.recent = ""
        if (isPlain(char, 0) || char === '"') this.asciiIsPlain = false
        this.slots.redraw(char, rows)
    }

    /**
     * A screen mostly has the same few special characters as the one before.
     * Returns `text` with spaces in their place, and that as bytes with their codes.
     */
    substituteRecent(text: string): { plain: string; codes: Buffer | string } {
        const { recent, recentCodes } = this
        const patches: number[] = []
        if (
            text.length > LONGEST_QUICK_TEXT ||
            recent.length > MOST_SUBSTITUTIONS
        )
            return { plain: text, codes: text }
        for (let i = 0; i < recent.length; i++)
            while (patches.length < 2 * MOST_SUBSTITUTIONS) {
                const at = text.indexOf(recent[i])
                if (at < 0) break
                text = text.slice(0, at) + " " + text.slice(at + 1)
                patches.push(at, recentCodes[i])
            }
        const codes = Buffer.from(text)
        for (let i = 0; i < patches.length; i += 2)
            codes[patches[i]] = patches[i + 1]
        return { plain: text, codes }
    }

    /**
     * Writes the codes of `lines` into `cells`, which has `width` to a row. The
     * cells that they will replace must be blank in the slots' memory.
     *
     * @param halves How much of each line's spare room goes on its left.
     */
    async encode(
        cells: Buffer,
        lines: string[],
        width: number,
        halves: number
    ): Promise<void> {
        const { asciiIsPlain } = this
        let special = ""
        /** The cells that hold special characters; for now they hold its place in `special`. */
        const places: number[] = []
        for (let row = 0; row < lines.length; row++) {
            const line = lines[row]
            const length = line.length
            const start = row * width + (((width - length) * halves) >> 1)
            if (asciiIsPlain && isPlain(line, 0)) {
                cells.blitAt(start, line, 0, length)
                continue
            }
            const codeAt = line.charCodeAt
            for (let i = 0; i < length; i++) {
                let code = codeAt(i)
                if (
                    code > 0x7d ||
                    code < 0x20 ||
                    code === 0x5c ||
                    !asciiIsPlain
                ) {
                    const char = line[i]
                    if (special.indexOf(char) < 0) special += char
                    code = special.indexOf(char)
                    places.push(start + i)
                    if (!(places.length & 7)) await pause()
                }
                cells[start + i] = code
            }
            await pause()
        }

        const codes = await this.codesOf(special)
        for (const place of places) cells[place] = codes[cells[place]]
        this.recent = this.fallbacks ? "" : special
        this.recentCodes = codes
    }

    /** The code of each character, giving out slots and falling back as need be. */
    private async codesOf(chars: string): Promise<number[]> {
        const { slots } = this
        const codes: number[] = []
        const glyphs: (Buffer | undefined)[] = []
        let drawn = ""
        for (const char of chars) {
            // One that has a slot has been through all this before.
            const held = slots.owners.indexOf(char) >= 0
            const code = held || this.userGlyphs[char] ? -1 : this.codeOf(char)
            const rows = held || code >= 0 ? undefined : this.glyphOf(char)
            codes.push(code)
            if (held || rows) {
                drawn += char
                glyphs.push(rows)
            }
            await pause()
        }
        if (drawn) await slots.assign(drawn, glyphs)

        this.fallbacks = ""
        for (let i = 0; i < codes.length; i++) {
            const char = chars[i]
            if (codes[i] < 0) codes[i] = slots.owners.indexOf(char)
            if (codes[i] >= 0) continue
            codes[i] = (
                sharedGlyph(char)?.plain ?? plainLetter(char)
            ).charCodeAt(0)
            this.fallbacks += char
            await pause()
        }
        return codes
    }

    private codeOf(char: string): number {
        const code = romCode(this.rom, char)
        const twin = code < 0 && lookAlike(char)
        return twin ? romCode(this.rom, twin) : code
    }

    private glyphOf(char: string): Buffer | undefined {
        return (
            this.userGlyphs[char] ??
            sharedGlyph(char)?.rows ??
            fontGlyph(char) ??
            fontGlyph(lookAlike(char) ?? char)
        )
    }
}
