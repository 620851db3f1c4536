import { isKs0073 } from "../../wiring/row-addresses.ts"
import type { Hd44780Module } from "../../wiring/types.ts"
import type { Light } from "../backlight.ts"
import { drawCharacters } from "../characters/glass.ts"
import { HD44780_ROMS } from "../characters/roms.ts"
import { Monitor, type Report } from "../monitor.ts"
import type { CharacterGlass } from "../types.ts"
import { Hd44780 } from "./chip.ts"
import { Ks0073 } from "./ks0073.ts"

/** A controller for a module's glass. */
export function controllerFor(module: Hd44780Module, report: Report): Hd44780 {
    return new (isKs0073(module) ? Ks0073 : Hd44780)(
        new Monitor(report, module.name),
        HD44780_ROMS[module.rom],
        module.oscillatorKHz
    )
}

/** What one sees on an HD44780 module, however it is connected. */
export function drawHd44780(
    { columns, rows, split, rowAddresses }: Hd44780Module,
    chips: Hd44780[],
    light: Light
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
            split,
            rowAddresses,
            rom: chips[0].rom,
        }),
        ...light,
        doubleHeight: false,
    }
}
