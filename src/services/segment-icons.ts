import * as ds from "@devicescript/core"
import { LCM0826B } from "../chips/lcm0826b"
import { ICONS } from "../chips/lcm0826b-glass"
import {
    DisplayServer,
    LcdServiceOptions,
    prepare,
    serviceOptions,
} from "./display-server"
import { publish } from "./publish"

class IconServer extends DisplayServer implements ds.DotMatrixServerSpec {
    /** The icons last written, which stay in the register while brightness is 0. */
    private written = 0

    constructor(private readonly meter: LCM0826B) {
        super(ds.DotMatrix.spec, meter.supervisor)
    }

    dots(): Buffer {
        const icons = this.currentIcons()
        const dots = Buffer.alloc(ICONS)
        for (let i = 0; i < ICONS; i++) dots[i] = (icons >> i) & 1
        return dots
    }

    set_dots(value: Buffer): void {
        let icons = 0
        for (let i = 0; value && i < ICONS; i++) icons |= (value[i] & 1) << i
        this.light(icons)
    }

    /** The brightness register goes by its generic name. */
    intensity(): number {
        return this.level
    }

    set_intensity(value: number): void {
        if (typeof value !== "number") return
        const icons = this.currentIcons()
        this.level = value
        this.light(icons)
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

    private currentIcons(): number {
        return this.level > 0 && !this.isBusy()
            ? this.meter.icons
            : this.written
    }

    private light(icons: number): void {
        const self = this
        this.written = icons
        this.apply(
            "dots",
            async () =>
                await self.meter.changeIcons(-1, self.level > 0 ? icons : 0)
        )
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
    const service = serviceOptions(options)
    await prepare(meter, service.keepAliveMs, 0)
    return new ds.DotMatrix(publish(new IconServer(meter), service))
}
