import * as ds from "@devicescript/core"
import { LCM0826B } from "../chips/lcm0826b"
import {
    DIGITS,
    hasPoint,
    segmentPairs,
    segmentsOf,
} from "../chips/lcm0826b-glass"
import { numberText, textPairs } from "../text/seven-segment"
import {
    DisplayServer,
    LcdServiceOptions,
    prepare,
    serviceOptions,
} from "./display-server"
import { publish } from "./publish"

class SevenSegmentServer
    extends DisplayServer
    implements ds.SevenSegmentDisplayServerSpec
{
    constructor(private readonly meter: LCM0826B) {
        super(ds.SevenSegmentDisplay.spec, meter.supervisor)
    }

    digits(): Buffer {
        return segmentsOf(this.meter.latest)
    }

    /** Digits past the eighth, and points that the glass lacks, are dropped. */
    set_digits(value: Buffer): void {
        const digits = Buffer.alloc(DIGITS)
        if (value) digits.blitAt(0, value, 0, DIGITS)
        for (let i = 0; i < DIGITS; i++) if (!hasPoint(i)) digits[i] &= 0x7f
        this.showPairs(segmentPairs(digits))
    }

    setNumber(value: number): void {
        this.showPairs(textPairs(numberText(value ?? NaN)))
    }

    /** The brightness register goes by its generic name. */
    intensity(): number {
        return this.level
    }

    set_intensity(value: number): void {
        if (typeof value !== "number") return
        this.level = value
        this.apply(
            "brightness",
            value > 0 ? this.meter.wake : this.meter.standby
        )
    }

    /** The glass has no colon. */
    doubleDots(): boolean {
        return false
    }

    set_doubleDots(): void {}

    digitCount(): number {
        return DIGITS
    }

    /** True would promise a point after every digit. */
    decimalPoint(): boolean {
        return false
    }

    private showPairs(pairs: Buffer): void {
        const { meter } = this
        meter.latest = pairs
        this.apply("digits", async () => {
            // A direct call may have come since, and the last one wins.
            if (meter.latest === pairs) await meter.showPairs(pairs)
        })
    }
}

/**
 * Offers an `LCM0826B`'s digits as a Jacdac SevenSegmentDisplay, and returns its
 * client. It calls `init()` if need be.
 *
 * @param options The role name, or options.
 */
export async function startSegmentLcd(
    meter: LCM0826B,
    options?: string | LcdServiceOptions
): Promise<ds.SevenSegmentDisplay> {
    const service = serviceOptions(options)
    await prepare(meter, service.keepAliveMs, 0)
    const server = new SevenSegmentServer(meter)
    return new ds.SevenSegmentDisplay(publish(server, service))
}
