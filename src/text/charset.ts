import { pause } from "../platform/wait"
import { fontGlyph } from "./characters/font"
import { lookAlike, plainLetter } from "./characters/likeness"
import { Rom, romCode } from "./characters/roms"
import { isPlain } from "./layout"
import { sharedGlyph } from "./shared-glyphs"
import { Slots } from "./slots"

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
    fallbacks: string[] | undefined = undefined
    private readonly userGlyphs: Record<string, Buffer | undefined> = {}

    constructor(
        private readonly rom: Rom,
        private readonly slots: Slots
    ) {}

    /** Binds a glyph to a character, and redraws it if it has a slot. */
    define(char: string, rows: Buffer): void {
        this.userGlyphs[char] = rows
        if (char.charCodeAt(0) < 0x7e && char !== "\\")
            this.asciiIsPlain = false
        const slot = this.slots.find(char)
        if (slot >= 0) this.slots.load(slot, rows)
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
        const { userGlyphs, asciiIsPlain, slots } = this
        /** The characters that are not in the ROM, and the cells of each. */
        const chars: string[] = []
        const places: Record<string, number[]> = {}
        for (let row = 0; row < lines.length; row++) {
            const line = lines[row]
            const length = line.length
            const start = row * width + (((width - length) * halves) >> 1)
            if (asciiIsPlain && isPlain(line, 0)) {
                cells.blitAt(start, line, 0, length)
                continue
            }
            for (let i = 0; i < length; i++) {
                let code = line.charCodeAt(i)
                if (code > 0x7d || code === 0x5c || !asciiIsPlain) {
                    const char = line[i]
                    code =
                        places[char] || userGlyphs[char]
                            ? -1
                            : this.codeOf(char)
                    if (code < 0 && !places[char]) {
                        chars.push(char)
                        places[char] = []
                    }
                    if (code < 0) places[char].push(start + i)
                    await pause()
                }
                cells[start + i] = code
            }
        }

        this.fallbacks = undefined
        if (!chars.length) return
        const drawable: string[] = []
        for (const char of chars) {
            if (slots.find(char) >= 0 || this.glyphOf(char)) drawable.push(char)
            await pause()
        }
        await slots.assign(drawable, this.glyphOf)
        for (const char of chars) {
            let code = slots.find(char)
            if (code < 0) {
                const plain = sharedGlyph(char)?.plain ?? plainLetter(char)
                code = plain.charCodeAt(0)
                if (!this.fallbacks) this.fallbacks = []
                this.fallbacks.push(char)
            }
            for (const place of places[char]) cells[place] = code
            await pause()
        }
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
