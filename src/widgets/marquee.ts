import { sleep } from "@devicescript/core"
import { CharacterLcd } from "../characters/character-lcd"
import { checkInteger, checkText } from "../platform/check"
import { DriverError } from "../platform/driver-error"
import { repeat } from "../text/format"

/** Where a marquee runs, and how fast. */
export interface MarqueeOptions {
    /** Default: 0. */
    row?: number
    /** Its first cell. Default: 0. */
    column?: number
    /** Default: the rest of the row. */
    width?: number
    /** The pause between steps. Default: 350, about what the glass can follow. */
    stepMs?: number
}

/** A running marquee. */
export interface Marquee {
    /** Starts again with another text, also on a new screen. */
    setText(text: string): Promise<void>
    /** Stops it, leaving the text where it is. */
    stop(): void
}

const GAP = 3

/**
 * Scrolls one line of text through a field while the rest of the glass stands
 * still. Text that fits does not move. Update the other fields with `showAt`: after a
 * `show` or `clear` the marquee keeps off the glass, until its next `setText`.
 */
export async function startMarquee(
    lcd: CharacterLcd,
    text: string,
    options?: MarqueeOptions
): Promise<Marquee> {
    const row = options?.row ?? 0
    const column = options?.column ?? 0
    const width = options?.width ?? lcd.columns - column
    const stepMs = checkInteger("stepMs", options?.stepMs ?? 350, 1, 60_000)
    let latest = ""
    let ribbon = ""
    let period = 1
    let offset = 0
    let running = true
    /** The screen that the text belongs to. */
    let screen = 0

    async function draw(): Promise<void> {
        if (screen !== lcd.status().screens) return
        try {
            const window = ribbon.slice(offset, offset + width)
            await lcd.showAt(column, row, window, { width })
        } catch (error) {
            // The driver logs a fault and recovers by itself.
            if (!(error instanceof DriverError)) throw error
        }
    }

    async function setText(text: string): Promise<void> {
        checkText(text)
        latest = text
        const { screens } = lcd.status()
        const line = await lcd.cellsOf(text)
        if (latest !== text) return
        screen = screens
        const moves = line.length > width
        ribbon = moves ? line + repeat(" ", GAP) + line.slice(0, width) : line
        period = moves ? line.length + GAP : 1
        offset = 0
        await draw()
    }

    async function scroll(): Promise<void> {
        for (await sleep(stepMs); running; await sleep(stepMs)) {
            offset = (offset + 1) % period
            try {
                await draw()
            } catch (error) {
                // Double height takes the second row away for a while.
                if (row < lcd.rows) throw error
            }
        }
    }

    function stop(): void {
        running = false
    }

    await setText(text)
    scroll.start()
    return { setText, stop }
}
