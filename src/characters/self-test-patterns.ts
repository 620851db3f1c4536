import { CharacterLcd } from "./character-lcd"
import { waitMs } from "../platform/wait"
import { repeat } from "../text/format"

const PATTERN_MS = 1000
/** Each data line is high alone, and low alone, in one of these. */
const LINE_TEST = "@ABDHP`0Oo7;=>?"

/** Shows every dot, then a text that uses every data line. Returns what to look for. */
export async function showPatterns(lcd: CharacterLcd): Promise<string> {
    await lcd.show(repeat(repeat("█", lcd.columns) + "\n", lcd.rows))
    await waitMs(PATTERN_MS)
    await lcd.show(repeat(LINE_TEST + "\n", lcd.rows))
    const visible = LINE_TEST.slice(0, lcd.columns)
    return `All dots were on for a second, and each row should now read ${visible}. If not, see docs/troubleshooting.md.`
}
