import { hex } from "../common/words.ts"
import type { DisplayWiring } from "../wiring/types.ts"

/** A display's chip and its connection, in words. */
export function describeDisplay(wiring: DisplayWiring): string {
    if (wiring.chip === "lcm0826b") return "LCM0826B · three wires"
    if (wiring.chip === "splc792a")
        return `SPLC792A · I2C ${hex(wiring.address)}`
    const bus =
        wiring.chip === "hd44780"
            ? `${wiring.data.length}-bit`
            : `PCF8574 at ${hex(wiring.address)}`
    return `HD44780 ${wiring.columns}×${wiring.rows} · ROM ${wiring.rom} · ${bus}`
}
