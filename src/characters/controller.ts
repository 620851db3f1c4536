import { CharacterBus, NO_DATA } from "./character-bus"
import { Supervisor } from "../platform/supervisor"
import { pause, waitMs } from "../platform/wait"
import {
    CHIP,
    CURSOR_BLINK,
    CURSOR_LINE,
    DISPLAY_CONTROL,
    DISPLAY_ON,
    ENTRY_MODE,
    HOME,
    INCREMENT,
    LINE,
    SET_ADDRESS,
    SET_GLYPH_ADDRESS,
    SHIFT,
    SHIFT_DISPLAY,
    SHIFT_RIGHT,
    SLOW_INSTRUCTION_MS,
    SPACE,
} from "./instructions"

const WORD = 4
const EACH_BYTE_1 = 0x01010101
const EACH_BYTE_128 = 0x80808080 | 0

/**
 * Our picture of a module's controller, or of both on a 40x4: what it should
 * hold, what it does hold, and the instructions that close the gap. Outside
 * `print`, the chip always counts upward and does not shift.
 *
 * @devsWhenUsed
 */
export class Controller {
    /** What display RAM should hold, by index (see `Geometry`). */
    readonly ram: Buffer
    /** What it holds. */
    readonly sent: Buffer
    /** How many cells the text is moved to the right. */
    shift = 0
    /** The glass shows what it did before `init`, until the next flush replaces all of it. */
    kept = false
    /** A bit for each 8 bytes of `glyphRam` that the chip does not have yet. */
    staleGlyphs = 0
    /** The flags of Display Control. */
    control = DISPLAY_ON
    /** How many cells the chips have in their present mode. */
    size: number
    readonly buses: CharacterBus[]
    readonly glyphRam = Buffer.alloc(64)
    /** A bit for each 8 bytes of `glyphRam` that have been used. */
    usedGlyphs = 0
    /** The 8 bytes that the keep-alive read last. */
    checkedGlyph = 0
    /** The cursor's index. */
    cursor = 0
    /** In standby: the display is off, whatever `control` says. */
    asleep: boolean | undefined

    /**
     * @param extent How many cells of each line can be other than blank, or be seen.
     * @param gap What line 2's addresses lie beyond its indexes: 24, or 0 in one-line mode.
     */
    constructor(
        readonly supervisor: Supervisor,
        bus: CharacterBus,
        public extent: number,
        readonly gap: number
    ) {
        this.buses = bus.lower ? [bus, bus.lower] : [bus]
        this.size = CHIP * this.buses.length
        this.ram = Buffer.alloc(this.size + WORD)
        this.sent = Buffer.alloc(this.size + WORD)
        this.blank()
    }

    /** Sends what differs. It compares four cells at a time, as each step costs 2 µs. */
    async flush(): Promise<void> {
        if (this.kept) {
            this.kept = false
            await this.distrust()
        }
        if (this.supervisor.offline) return
        let moved = this.staleGlyphs
        if (moved) await this.sendGlyphs()
        const { ram, sent, extent, size, buses, gap } = this
        for (let line = 0; line < size; line += LINE) {
            const end = line + extent
            for (let from = line; from < end; from += WORD) {
                if (ram.getAt(from, "i32") === sent.getAt(from, "i32")) continue
                while (ram[from] === sent[from]) from += 1
                if (from >= end) break

                // As `busOf` and `addressOf`, without the cost of the calls.
                let bus = buses[0]
                let address = from
                if (line >= CHIP) {
                    bus = buses[1]
                    address -= CHIP
                }
                if (address >= LINE) address += gap

                let limit = from + bus.burst
                if (limit > end) limit = end
                let to = from
                for (; to < limit; to += WORD) {
                    const change = ram.getAt(to, "i32") ^ sent.getAt(to, "i32")
                    // True if a byte of the change is zero: the run ends in this word.
                    if ((change - EACH_BYTE_1) & ~change & EACH_BYTE_128) {
                        while (ram[to] !== sent[to]) to += 1
                        break
                    }
                }
                if (to > limit) to = limit

                await bus.write(SET_ADDRESS | address, ram, from, to)
                sent.blitAt(from, ram, from, to - from)
                from = to - WORD
                moved = 1
                await pause()
            }
        }
        if (moved && this.control & (CURSOR_LINE | CURSOR_BLINK))
            await this.sendCursor()
    }

    /** Sends one instruction to one bus, or else to all. */
    async command(instruction: number, only?: CharacterBus): Promise<void> {
        if (this.supervisor.offline) return
        for (const bus of only ? [only] : this.buses)
            await bus.write(instruction, NO_DATA, 0, 0)
        if (instruction <= HOME) await waitMs(SLOW_INSTRUCTION_MS)
        else await pause()
    }

    /** The bus to the chip that holds a cell. */
    busOf(index: number): CharacterBus {
        return this.buses[index < CHIP ? 0 : 1]
    }

    /** The instruction that points the chip at a cell. */
    addressOf(index: number): number {
        const cell = index % CHIP
        return SET_ADDRESS | (cell < LINE ? cell : cell + this.gap)
    }

    /** Points the chip's address counter, which is where it draws the cursor, at ours. */
    async sendCursor(): Promise<void> {
        await this.command(this.addressOf(this.cursor), this.busOf(this.cursor))
    }

    /** Sends the cursor's place and Display Control. Only the cursor's chip shows one. */
    async sendControl(): Promise<void> {
        const control = this.asleep ? 0 : this.control
        await this.sendCursor()
        for (const bus of this.buses) {
            const flags = bus === this.busOf(this.cursor) ? 0xff : DISPLAY_ON
            await this.command(DISPLAY_CONTROL | (control & flags), bus)
        }
    }

    /** Moves the text on the glass, without noting it in `shift`. */
    async sendShift(cells: number, only?: CharacterBus): Promise<void> {
        const instruction =
            SHIFT | SHIFT_DISPLAY | (cells > 0 ? SHIFT_RIGHT : 0)
        for (let left = Math.abs(cells); left; left--)
            await this.command(instruction, only)
    }

    /** Undoes the shift. */
    async unshift(): Promise<void> {
        this.shift = 0
        await this.command(HOME)
        await this.sendCursor()
    }

    /** Blanks our picture, as Clear does the chip. */
    blank(): void {
        this.ram.fillAt(0, this.ram.length, SPACE)
        this.sent.fillAt(0, this.ram.length, SPACE)
        this.cursor = this.shift = 0
        this.kept = false
    }

    /** Forgets what the chip's RAM holds, so that the next flush sends all that is in use. */
    async distrust(): Promise<void> {
        const { ram, sent } = this
        for (let line = 0; line < this.size; line += LINE) {
            for (let at = line; at < line + this.extent; at++)
                sent[at] = ~ram[at]
            await pause()
        }
        this.staleGlyphs = this.usedGlyphs
    }

    /** Sends the settings, which cannot be read back, and whatever else differs. */
    async sendState(): Promise<void> {
        await this.command(ENTRY_MODE | INCREMENT)
        await this.command(HOME)
        await this.sendShift(this.shift)
        if (!this.kept) await this.flush()
        await this.sendControl()
    }

    private async sendGlyphs(): Promise<void> {
        for (const bus of this.buses) {
            for (let at = 0; at < 64; at += 8) {
                if (!(this.staleGlyphs & (1 << (at >> 3)))) continue
                await bus.write(
                    SET_GLYPH_ADDRESS | at,
                    this.glyphRam,
                    at,
                    at + 8
                )
                await pause()
            }
        }
        this.staleGlyphs = 0
    }
}
