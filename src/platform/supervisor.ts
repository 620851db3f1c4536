import { AsyncValue, sleep } from "@devicescript/core"
import { DriverError } from "./driver-error"
import { Lock } from "./lock"
import { endWork, pause, turning } from "./main-loop"
import { hasHardware } from "./pins"

const RETRY_MS = 500

/**
 * Runs a display's jobs under its lock, and after a hardware fault keeps trying
 * to bring the display back. Others only read its fields.
 *
 * @devsWhenUsed
 */
export class Supervisor {
    // Fields are found by a linear search: those that every job reads come first.
    /** While set, a job changes the driver's picture of the display but sends nothing. */
    offline = true
    /** What is wrong with the hardware, until it works again. */
    fault: string | undefined = undefined
    /** Whether `start` has been called. */
    started = false
    readonly lock = new Lock()

    private listener: (() => void) | undefined
    /** The last set-up failed, and the next is left to `retry`. */
    private awaitingRetry: boolean | undefined
    private retrying: boolean | undefined

    /** @param setUp Sets the chip up from any state and sends it the whole picture. */
    constructor(
        private readonly name: string,
        private readonly setUp: (wipe: boolean) => Promise<void>
    ) {}

    /** Like `run`, for the job that sets the display up. */
    async start(work: () => Promise<void>): Promise<void> {
        this.started = true
        await this.run(work)
    }

    /**
     * Does `work` once the jobs before it are done.
     * @param replacesScreen Of a burst of such jobs, only the last counts.
     */
    async run<Result, Argument, Options>(
        work: (argument: Argument, options: Options) => AsyncValue<Result>,
        argument?: Argument,
        options?: Options,
        replacesScreen?: boolean
    ): Promise<Result> {
        const lock = this.lock
        if (!this.started)
            throw new Error(`${this.name} is not set up: await init() first`)
        if (lock.held) {
            const job = await lock.wait({ argument, options }, replacesScreen)
            argument = job.argument as Argument
            options = job.options as Options
        }
        lock.held = true
        let result: Result
        try {
            await pause(true)
            result = await work(argument as Argument, options as Options)
            // The caller goes on with a true clock and a fresh step limit, and
            // in the second sleep the fibers that fell due meanwhile get in line.
            await sleep(0)
            await sleep(0)
            // The caller's own work must not keep the main loop waiting as well.
            if (turning) await pause(true)
            if (this.fault) {
                // An attempt takes 40 ms, so were every call to make one they would pile up.
                if (this.awaitingRetry) throw new DriverError(this.fault)
                await this.restore(false)
            }
        } catch (error) {
            if (error instanceof DriverError) this.setFault(error.message)
            throw error
        } finally {
            if (lock.waiting[0]) lock.handOn()
            else lock.held = false
            endWork()
        }
        // Out here, as a return from within a `try` is slow.
        return result
    }

    /** Like `run`, for a job that nobody waits for. A fault is logged, and a later job tries again. */
    async attempt(work: () => AsyncValue<void>): Promise<void> {
        try {
            await this.run(work)
        } catch {
            // `setFault` has logged it.
        }
    }

    /** Sets the chip up and sends it the picture. Only a job may call it. */
    async restore(wipe: boolean): Promise<void> {
        this.offline = !hasHardware()
        if (this.offline) return
        this.awaitingRetry = true
        await this.setUp(wipe)
        this.awaitingRetry = false
        this.setFault(undefined)
    }

    /** Calls back when a fault appears or goes, each time in a fiber of its own. */
    listen(handler: (fault: string | undefined) => AsyncValue<void>): void {
        const self = this
        const earlier = this.listener
        this.listener = () => {
            if (earlier) earlier()
            handler.start(self.fault)
        }
    }

    /** Notes a hardware fault, or its end. */
    setFault(fault: string | undefined): void {
        const changed = !fault !== !this.fault
        this.fault = fault
        this.offline = !!fault
        if (!changed) return
        if (fault) console.error(`${this.name}: ${fault}`)
        else console.log(`${this.name}: working again`)
        if (!this.retrying) this.retry.start()
        this.retrying = true
        if (this.listener) this.listener()
    }

    private async retry(): Promise<void> {
        const self = this
        while (this.fault) {
            await sleep(RETRY_MS)
            await this.attempt(() => {
                self.awaitingRetry = false
            })
        }
        this.retrying = false
    }
}
