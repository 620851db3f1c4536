import * as ds from "@devicescript/core"
import { Server, ServerOptions } from "@devicescript/server"
import { Display } from "../platform/display"
import { DriverError } from "../platform/driver-error"

/** How a display's service is offered. */
export interface LcdServiceOptions extends ServerOptions {
    /**
     * How often the display repairs itself, in milliseconds; 0 for never.
     * Default: 2000 for a character display, 0 for the micropower LCM0826B.
     */
    keepAliveMs?: number
}

/** Jacdac has no code for a fault, so a faulty display is "initializing", with this vendor code. */
const HARDWARE_FAULT = 1

/** Does `work`, where a throw would end the program. A hardware fault is logged already. */
export async function guarded(work: () => Promise<void>): Promise<void> {
    try {
        await work()
    } catch (error) {
        if (!(error instanceof DriverError))
            console.error((error as Error).message)
    }
}

/** Gets a display ready for a service, and returns the options in their long form. */
export async function prepare(
    display: Display,
    given: string | LcdServiceOptions | undefined,
    defaultKeepAliveMs: number
): Promise<LcdServiceOptions> {
    const status = display.status()
    const options =
        typeof given === "string" ? { roleName: given } : (given ?? {})
    const { keepAliveMs } = options as LcdServiceOptions
    if (keepAliveMs !== undefined) display.keepAlive(keepAliveMs)
    else if (defaultKeepAliveMs && status.keepAliveMs === undefined)
        display.keepAlive(defaultKeepAliveMs)
    if (!status.started) await guarded(display.init)
    return options
}

/**
 * What the display services share. The runtime finds a server's methods by the
 * name of their register, and calls each setter in a fiber of its own.
 */
export abstract class DisplayServer extends Server {
    private variantHint = ""
    protected level = 1

    constructor(
        spec: ds.ServiceSpec,
        private readonly display: Display
    ) {
        super(spec)
        display.onFault(this.announceStatus)
    }

    override statusCode(): [number, number] {
        return this.display.status().fault
            ? [ds.SystemStatusCodes.Initializing, HARDWARE_FAULT]
            : [ds.SystemStatusCodes.Ready, 0]
    }

    clientVariant(): string {
        return this.variantHint
    }

    set_clientVariant(value: string): void {
        this.variantHint = value
    }

    /** The brightness register goes by its generic name. */
    intensity(): number {
        return this.level
    }

    async set_intensity(value: number): Promise<void> {
        const self = this
        if (typeof value !== "number" || value === this.level) return
        const switches = value > 0 !== this.level > 0
        this.level = value
        await guarded(async () => await self.dim(value, switches))
    }

    /** Takes a brightness. The glass itself is on or off, and `switches` says that it must change. */
    protected abstract dim(level: number, switches: boolean): Promise<void>

    private async announceStatus(): Promise<void> {
        const event = this.spec.lookup("statusCodeChanged")
        await this.sendEvent(event.encode(this.statusCode()))
    }
}
