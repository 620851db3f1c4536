import { AsyncValue } from "@devicescript/core"
import { KeepAlive } from "./keep-alive"
import { Supervisor } from "./supervisor"

/** How `init` treats what the display already shows. */
export interface InitOptions {
    /** Leave the glass as it is until the first drawing, as after a restart. Default: false. */
    keep?: boolean
}

/** What a service or a widget may want to know of its display. */
export interface DisplayStatus {
    /** Whether `init()` has been called. */
    started: boolean
    /** What is wrong with the hardware, until it works again. */
    fault?: string
    /** What `keepAlive` was last given, if it has been called. */
    keepAliveMs?: number
    /** Goes up at each call that replaces the whole screen: `init`, `show` and `clear`. */
    screens: number
}

/**
 * What every display has. Calls may come from several fibers: they run one at a
 * time, in order. Each resolves once the chip has the change, and throws a
 * `DriverError` if the hardware fails.
 *
 * @devsWhenUsed
 */
export abstract class Display {
    /** @internal */
    readonly supervisor: Supervisor
    protected screens = 0
    private keeper: KeepAlive | undefined

    protected constructor(name: string) {
        this.supervisor = new Supervisor(name, this.setUp)
    }

    /** Sets the chip up, whatever state it is in. */
    abstract init(options?: InitOptions): Promise<void>

    /** Sets the chip up afresh and repaints it, whatever state it was in. */
    async refresh(): Promise<void> {
        await this.supervisor.run(this.supervisor.restore, false)
    }

    /**
     * Repairs the display unprompted every `ms` milliseconds, with no flicker.
     * 0 stops that. Where the chip can be read, RAM is rewritten only if it is wrong.
     */
    keepAlive(ms: number): void {
        if (!this.keeper)
            this.keeper = new KeepAlive(this.supervisor, this.tend)
        this.keeper.every(ms)
    }

    /** How the display is, as of the calls made so far. */
    status(): DisplayStatus {
        const { started, fault } = this.supervisor
        const { screens, keeper } = this
        return { started, fault, screens, keepAliveMs: keeper?.ms }
    }

    /** Calls `handler` with the message of each new hardware fault, and with `undefined` when it is over. */
    onFault(handler: (fault: string | undefined) => AsyncValue<void>): void {
        this.supervisor.listen(handler)
    }

    /** Sets the chip up from any state and sends it the whole picture. */
    protected abstract setUp(wipe: boolean): Promise<void>

    /** One round of the keep-alive. */
    protected abstract tend(): Promise<void>
}
