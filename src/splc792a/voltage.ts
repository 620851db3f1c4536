import { checkChoice, checkInteger, refuse } from "../platform/check"

/** The ratios of the SPLC792A's voltage follower. */
export type FollowerRatio =
    1.818 | 2.222 | 2.667 | 3.333 | 3.636 | 4 | 4.444 | 5

/** A setting of the LCD voltage. */
export interface Voltage {
    /** The ratio's number, 0 to 7. */
    follower: number
    /** 0 to 63. */
    contrast: number
}

/** The most that the chip's twin, the ST7032, may make. The glass wants 6.0 V. */
const MAX_VOLTS = 7
const LOWEST_VOLTS = 2.35
/** The ratio whose range, 5.2 to 7.0 V, lies best around this glass's voltage. */
const USUAL_FOLLOWER = 5

function ratios(): number[] {
    return [1.818, 2.222, 2.667, 3.333, 3.636, 4, 4.444, 5]
}

/** The manual's formula. */
export function voltsOf(voltage: Voltage): number {
    return (1.75 * (177 + voltage.contrast) * ratios()[voltage.follower]) / 240
}

/** The number of a ratio, or of the usual one. */
export function followerOf(ratio: FollowerRatio | undefined): number {
    if (ratio === undefined) return USUAL_FOLLOWER
    return checkChoice("followerRatio", ratio, ratios())
}

/** Checks a contrast, and the voltage that it makes. */
export function voltageFromContrast(
    contrast: number,
    follower: number
): Voltage {
    const voltage = {
        follower,
        contrast: checkInteger("contrast", contrast, 0, 63),
    }
    if (voltsOf(voltage) > MAX_VOLTS) {
        const highest = Math.floor(contrastFor(MAX_VOLTS, follower))
        refuse(
            "contrast",
            contrast,
            `${highest} at most with this followerRatio, as over ${MAX_VOLTS} V may harm the glass`
        )
    }
    return voltage
}

function contrastFor(volts: number, follower: number): number {
    return (volts * 240) / (1.75 * ratios()[follower]) - 177
}

/** The nearest setting to `volts`. Unless `pinned`, the ratio changes if it cannot make that. */
export function voltageFromVolts(
    volts: number,
    follower: number,
    pinned: boolean
): Voltage {
    if (
        typeof volts !== "number" ||
        !(volts >= LOWEST_VOLTS && volts <= MAX_VOLTS)
    )
        refuse(
            "volts",
            volts,
            `from ${LOWEST_VOLTS} to ${MAX_VOLTS}, as more may harm the glass`
        )
    // The ratios' ranges overlap, so a step or more toward the voltage finds one.
    for (;;) {
        const contrast = Math.round(contrastFor(volts, follower))
        const voltage = { follower, contrast }
        if (contrast >= 0 && contrast <= 63) {
            if (voltsOf(voltage) > MAX_VOLTS) voltage.contrast--
            return voltage
        }
        if (pinned) {
            const lowest = voltsOf({ follower, contrast: 0 })
            const highest = Math.min(MAX_VOLTS, (lowest * 240) / 177)
            refuse(
                "volts",
                volts,
                `from ${lowest} to ${highest} with this followerRatio`
            )
        }
        follower += contrast < 0 ? -1 : 1
    }
}
