import * as ds from "@devicescript/core"
import { LCM0826B } from "../lcm0826b/lcm0826b"
import { ICONS } from "../lcm0826b/glass"
import {
    DisplayServer,
    guarded,
    LcdServiceOptions,
    prepare,
} from "./display-server"
import { publish } from "./publish"

class IconServer extends DisplayServer implements ds.DotMatrixServerSpec {
    /** The icons of a write that waits for the display. A newer one replaces them. */
    private waiting: number | undefined

    constructor(private readonly meter: LCM0826B) {
        super(ds.DotMatrix.spec, meter.supervisor)
    }

    dots(): Buffer {
        const icons = this.waiting ?? this.meter.icons
        const dots = Buffer.alloc(ICONS)
        for (let i = 0; i < ICONS; i++) dots[i] = (icons >> i) & 1
        return dots
    }

    async set_dots(value: Buffer): Promise<void> {
        const self = this
        const queued = this.waiting !== undefined
        let icons = 0
        for (let i = 0; value && i < ICONS; i++) icons |= (value[i] & 1) << i
        this.waiting = icons
        if (!queued)
            await guarded(
                async () => await self.meter.supervisor.run(self.lightWaiting)
            )
    }

    rows(): number {
        return 1
    }

    columns(): number {
        return ICONS
    }

    /** The service knows only LEDs and Braille, and the register must be answered. */
    variant(): ds.DotMatrixVariant {
        return ds.DotMatrixVariant.LED
    }

    protected async switchGlass(on: boolean): Promise<void> {
        const { meter } = this
        meter.iconsHidden = !on
        await meter.supervisor.run(async () => await meter.light(meter.icons))
    }

    private async lightWaiting(): Promise<void> {
        const icons = this.waiting as number
        this.waiting = undefined
        await this.meter.light(icons)
    }
}

/**
 * Offers an `LCM0826B`'s legends as a Jacdac DotMatrix of 14 columns and one row,
 * in the order of `Icon`, and returns its client. It calls `init()` if need be.
 *
 * @param options The role name, or options.
 */
export async function startSegmentIcons(
    meter: LCM0826B,
    options?: string | LcdServiceOptions
): Promise<ds.DotMatrix> {
    const service = await prepare(meter, options, 0)
    return new ds.DotMatrix(publish(new IconServer(meter), service))
}
