import { hex } from "../common/words.ts"
import type { DisplayWiring } from "../wiring/types.ts"

/** A display's chip and its connection, in words. */
export function describeDisplay(wiring: DisplayWiring): string {
    if (wiring.chip === "lcm0826b") return "LCM0826B · three wires"
    if (wiring.chip === "splc792a")
        return `SPLC792A · I2C ${hex(wiring.address)}`
    const size = `${wiring.columns}×${wiring.rows}`
    if (wiring.chip === "aip31068" || wiring.chip === "st7032")
        return `${wiring.chip === "st7032" ? "ST7032" : "AiP31068"} ${size} · I2C ${hex(wiring.address)}`
    const bus =
        wiring.chip === "hd44780"
            ? `${wiring.data.length}-bit`
            : `${wiring.chip.split("-")[1].toUpperCase()} at ${hex(wiring.address)}`
    return `HD44780 ${size} · ROM ${wiring.rom} · ${bus}`
}
