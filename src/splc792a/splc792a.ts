import { CogLcd, CogOptions } from "./cog-lcd"

/** The ratios of the SPLC792A's voltage follower. */
export type FollowerRatio =
    1.818 | 2.222 | 2.667 | 3.333 | 3.636 | 4 | 4.444 | 5

/** How an SPLC792A is wired and driven. The defaults suit the FM1602LF. */
export type SPLC792AOptions = CogOptions<FollowerRatio>

/**
 * The SPLC792A I2C controller of the FM1602LF, a 16x2 module.
 *
 * @devsWhenUsed
 */
export class SPLC792A extends CogLcd<FollowerRatio> {
    constructor(options?: SPLC792AOptions) {
        const regulator = {
            reference: 1.75,
            offset: 177,
            steps: 240,
            ratios: [1.818, 2.222, 2.667, 3.333, 3.636, 4, 4.444, 5],
            usual: 5,
            lowestVolts: 2.35,
        }
        super(
            {
                name: "SPLC792A",
                columns: 16,
                regulator,
                volts: 6,
                bias: "1/4",
                booster: true,
            },
            options ?? {}
        )
    }
}
