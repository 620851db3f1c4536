import type { CharacterGlass, Glass, SegmentGlass } from "./models/types.ts"
import type { Outcome, SimulateOptions } from "./simulation/types.ts"

export type * from "./models/types.ts"
export type * from "./simulation/types.ts"

/** The displays by name, with the kinds that the default names have. */
export interface Glasses {
    lcd: CharacterGlass
    cog: CharacterGlass
    meter: SegmentGlass
    [name: string]: Glass
}

/**
 * Runs a program against the chip models until its top-level code ends, and
 * returns what the displays showed. Rejects if it crashes or does not end.
 */
export function simulate(options: SimulateOptions): Promise<Outcome<Glasses>>
