import { isOn, refuse } from "../platform/check"
import { CogLcd, CogOptions } from "./cog-lcd"

/** The ratios of the ST7032's voltage follower. */
export type ST7032Ratio = 1 | 1.25 | 1.5 | 1.8 | 2 | 2.5 | 3 | 3.75

/** How an ST7032 is wired and driven. The defaults suit an AQM1602 at 3.3 V. */
export interface ST7032Options extends CogOptions<ST7032Ratio> {
    /** Default: 16. */
    columns?: number
    /** The module's supply, 2.7 to 5.5 V, which the LCD voltage is in proportion to. Default: 3.3. */
    supply?: number
}

/** The booster doubles the supply, and may make 7 V at most. */
const HIGHEST_BOOSTED = 3.5

/**
 * The ST7032 I2C controller of two-row modules such as the AQM1602 and AQM0802.
 *
 * @devsWhenUsed
 */
export class ST7032 extends CogLcd<ST7032Ratio> {
    constructor(options?: ST7032Options) {
        options = options ?? {}
        const supply = options.supply ?? 3.3
        if (typeof supply !== "number" || !(supply >= 2.7 && supply <= 5.5))
            refuse("supply", supply, "from 2.7 to 5.5")
        const booster = supply <= HIGHEST_BOOSTED
        if (!booster && isOn(options.booster))
            refuse(
                "booster",
                options.booster,
                "false at a supply of over 3.5 V"
            )
        const regulator = {
            reference: supply,
            offset: 36,
            steps: 100,
            ratios: [1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75],
            usual: 4,
            lowestVolts: 2.7,
        }
        super(
            {
                name: "ST7032",
                columns: options.columns ?? 16,
                regulator,
                volts: 4.5,
                bias: "1/5",
                booster,
            },
            options
        )
    }
}
