/** How a chip makes its LCD voltage, which is all that sets the SPLC792A and the ST7032 apart. */
export interface Regulator {
    /** The follower's eight gains. */
    ratios: number[]
    /** The voltage that the follower multiplies. */
    reference(contrast: number): number
    /** The module's supply, in volts. */
    supply: number
}

export const SPLC792A_REGULATOR: Regulator = {
    ratios: [1.818, 2.222, 2.667, 3.333, 3.636, 4, 4.444, 5],
    reference: contrast => (1.75 * (177 + contrast)) / 240,
    supply: 3.3,
}

/** The ST7032 has no fixed reference: it divides its supply. */
export function st7032Regulator(supply: number): Regulator {
    return {
        ratios: [1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75],
        reference: contrast => (supply * (contrast + 36)) / 100,
        supply,
    }
}
