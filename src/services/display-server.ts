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

/** Gets a display ready for a service. A hardware fault is logged and retried, not thrown. */
export async function prepare(
    display: ServedDisplay,
    keepAliveMs: number | undefined,
    defaultMs: number
): Promise<void> {
    const { supervisor } = display
    if (keepAliveMs !== undefined) display.keepAlive(keepAliveMs)
    else if (defaultMs && !supervisor.hasKeepAliveSetting())
        display.keepAlive(defaultMs)
    try {
        if (!supervisor.started) await display.init()
    } catch (error) {
        if (!(error instanceof DriverError)) throw error
    }
}

/** A service's options, from either form that the `start` functions take. */
export function serviceOptions(
    options: string | LcdServiceOptions | undefined
): LcdServiceOptions {
    return typeof options === "string" ? { roleName: options } : (options ?? {})
}

/**
 * What the display services share: the status code, and applying writes.
 * Its methods are found by their register's name, so none may be dropped as unused.
 */
export abstract class DisplayServer extends Server {
    /** The writes that the display has not been given yet, oldest first. */
    private readonly pending: ds.Callback[] = []
    private readonly pendingNames: string[] = []
    private applying = false
    private variantHint = ""
    protected level = 1

    constructor(
        spec: ds.ServiceSpec,
        private readonly supervisor: Supervisor
    ) {
        super(spec)
        const self = this
        const earlier = supervisor.onChange
        supervisor.onChange = () => {
            if (earlier) earlier()
            self.announceStatus.start()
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

    /**
     * Has `write` done soon, in place of any that still waits under the same name.
     * One fiber does them all, so a flood of packets cannot fill the heap.
     */
    protected apply(name: string, write: ds.Callback): void {
        const waiting = this.pendingNames.indexOf(name)
        if (waiting >= 0) {
            this.pendingNames.insert(waiting, -1)
            this.pending.insert(waiting, -1)
        }
        this.pendingNames.push(name)
        this.pending.push(write)
        if (!this.applying) this.applyPending.start()
        this.applying = true
    }

    /** Whether a write has yet to reach the chip. */
    protected isBusy(): boolean {
        return this.applying
    }

    private async applyPending(): Promise<void> {
        while (this.pending.length) {
            this.pendingNames.shift()
            try {
                await (this.pending.shift() as ds.Callback)()
            } catch (error) {
                // A hardware fault is logged already. A throw would end the program.
                if (!(error instanceof DriverError))
                    console.error((error as Error).message)
            }
            // Only a real sleep lets the runtime hand over the rest of a burst.
            await waitMs(0)
        }
        this.applying = false
    }

    private async announceStatus(): Promise<void> {
        const event = this.spec.lookup("statusCodeChanged")
        await this.sendEvent(event.encode(this.statusCode()))
    }
}
