import type { Hd44780Module } from "../../wiring/types.ts"
import { drawCharacters } from "../characters/glass.ts"
import { HD44780_ROMS } from "../characters/roms.ts"
import type { CharacterGlass } from "../types.ts"
import type { Hd44780 } from "./chip.ts"

/** What one sees on an HD44780 module, however it is connected. */
export function drawHd44780(
    { columns, rows, split, rom }: Hd44780Module,
    chips: Hd44780[],
    backlight: boolean
): CharacterGlass {
    const drivers = chips.map(chip => ({
        chip,
        on: chip.monitor.powered && chip.displayOn,
        tall: chip.tallFont && !chip.twoLines,
    }))
    return {
        ...drawCharacters({
            drivers,
            columns,
            rows,
            split: split && rows === 1 && columns === 16,
            rom: HD44780_ROMS[rom],
        }),
        backlight: backlight && chips[0].monitor.powered,
        doubleHeight: false,
    }
}
