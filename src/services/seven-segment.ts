import * as ds from "@devicescript/core"
import { LCM0826B } from "../lcm0826b/lcm0826b"
import { DIGITS, hasPoint, segmentsOf } from "../lcm0826b/glass"
import { numberText, textPairs } from "../lcm0826b/digits"
import {
    DisplayServer,
    guarded,
    LcdServiceOptions,
    prepare,
} from "./display-server"
import { publish } from "./publish"

class SevenSegmentServer
    extends DisplayServer
    implements ds.SevenSegmentDisplayServerSpec
{
    constructor(private readonly meter: LCM0826B) {
        super(ds.SevenSegmentDisplay.spec, meter)
    }

    digits(): Buffer {
        return this.meter.shownSegments()
    }

    /** Digits past the eighth, and points that the glass lacks, are dropped. */
    async set_digits(value: Buffer): Promise<void> {
        const digits = Buffer.alloc(DIGITS)
        if (value) digits.blitAt(0, value, 0, DIGITS)
        for (let i = 0; i < DIGITS; i++) if (!hasPoint(i)) digits[i] &= 0x7f
        await this.draw(digits)
    }

    async setNumber(value: number): Promise<void> {
        await this.draw(segmentsOf(textPairs(numberText(value ?? NaN))))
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

    private async draw(digits: Buffer): Promise<void> {
        const { meter } = this
        await guarded(async () => await meter.postSegments(digits))
    }

    protected async dim(level: number, switches: boolean): Promise<void> {
        if (!switches) return
        if (level > 0) await this.meter.wake()
        else await this.meter.standby()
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
    const service = await prepare(meter, options, 0)
    const server = new SevenSegmentServer(meter)
    return new ds.SevenSegmentDisplay(publish(server, service))
}
