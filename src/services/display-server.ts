import * as ds from "@devicescript/core"
import { Server, ServerOptions } from "@devicescript/server"
import { DriverError } from "../platform/driver-error"
import { Supervisor } from "../platform/supervisor"
import { waitMs } from "../platform/wait"

/** How a display's service is offered. */
export interface LcdServiceOptions extends ServerOptions {
    /**
     * How often the display repairs itself, in milliseconds; 0 for never.
     * Default: 2000 for a character display, 0 for the micropower LCM0826B.
     */
    keepAliveMs?: number
}

/** What a service needs of its display. */
export interface ServedDisplay {
    readonly supervisor: Supervisor
    init(): Promise<void>
    keepAlive(ms: number): void
}

/** Jacdac has no code for a fault, so a faulty display is "initializing", with this vendor code. */
const HARDWARE_FAULT = 1
/** Packets arrive only while every fiber sleeps. This long a rest lets a burst pile up and merge. */
const REST_MS = 10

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
    display: ServedDisplay,
    given: string | LcdServiceOptions | undefined,
    defaultKeepAliveMs: number
): Promise<LcdServiceOptions> {
    const { supervisor } = display
    const options =
        typeof given === "string" ? { roleName: given } : (given ?? {})
    const { keepAliveMs } = options as LcdServiceOptions
    if (keepAliveMs !== undefined) display.keepAlive(keepAliveMs)
    else if (defaultKeepAliveMs && !supervisor.hasKeepAliveSetting())
        display.keepAlive(defaultKeepAliveMs)
    if (!supervisor.started) await guarded(display.init)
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
        private readonly supervisor: Supervisor
    ) {
        super(spec)
        const earlier = supervisor.onChange
        const announce = this.announceStatus
        supervisor.onChange = () => {
            if (earlier) earlier()
            announce.start()
        }
    }

    override statusCode(): [number, number] {
        return this.supervisor.fault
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
        if (typeof value !== "number") return
        const switches = value > 0 !== this.level > 0
        this.level = value
        if (switches)
            await guarded(async () => await self.switchGlass(value > 0))
    }

    /** The glass is either on or off. */
    protected abstract switchGlass(on: boolean): Promise<void>

    /** Replaces the screen. A write that overtakes a waiting one keeps no fiber, so a flood cannot fill the heap. */
    protected async paint(argument: unknown, options?: unknown): Promise<void> {
        const { supervisor } = this
        if (supervisor.queue.replaceLast({ argument, options })) return
        await guarded(async () => {
            await supervisor.run(
                supervisor.paint as ds.Handler<unknown>,
                argument,
                options
            )
            await supervisor.run(waitMs, REST_MS)
        })
    }

    private async announceStatus(): Promise<void> {
        const event = this.spec.lookup("statusCodeChanged")
        await this.sendEvent(event.encode(this.statusCode()))
    }
}
