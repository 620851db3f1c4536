import * as ds from "@devicescript/core"
import { LCM0826B } from "../lcm0826b/lcm0826b"
import { Icon, iconNames, ICONS } from "../lcm0826b/glass"
import {
    DisplayServer,
    guarded,
    LcdServiceOptions,
    prepare,
} from "./display-server"
import { publish } from "./publish"

class IconServer extends DisplayServer implements ds.DotMatrixServerSpec {
    /** The latest write, until the display has it. One that replaces it keeps no fiber. */
    private latest: Buffer | undefined

    constructor(private readonly meter: LCM0826B) {
        super(ds.DotMatrix.spec, meter)
    }

    dots(): Buffer {
        const lit = this.meter.shownIcons()
        return (
            this.latest ??
            Buffer.from(
                iconNames().map(icon => (lit.indexOf(icon) < 0 ? 0 : 1))
            )
        )
    }

    async set_dots(value: Buffer): Promise<void> {
        const drawing = !!this.latest
        const dots = (this.latest = Buffer.alloc(ICONS))
        for (let i = 0; value && i < ICONS; i++) dots[i] = value[i] & 1
        if (!drawing) while (this.latest) await this.lightLatest()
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

    protected async dim(level: number, switches: boolean): Promise<void> {
        if (switches) await this.meter.hideIcons(level === 0)
    }

    private async lightLatest(): Promise<void> {
        const { meter, latest } = this
        const names = iconNames()
        const icons: Icon[] = []
        for (let i = 0; i < ICONS; i++)
            if ((latest as Buffer)[i]) icons.push(names[i])
        await guarded(async () => await meter.setIcons(icons))
        if (this.latest === latest) this.latest = undefined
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
