import { AsyncValue, Fiber, sleep, suspend } from "@devicescript/core"
import { checkInteger } from "./check"
import { DriverError } from "./driver-error"
import { hasHardware } from "./pins"
import { Queue } from "./queue"

const RETRY_MS = 500

/**
 * Stands between a display's callers and its wires. It runs one job at a time,
 * and after a hardware fault keeps trying to bring the display back.
 *
 * @devsWhenUsed
 */
export class Supervisor {
    // Fields are found by a linear search: those that every job reads come first.
    private held = false
    /** While set, a job changes the driver's picture of the display but sends nothing. */
    offline = true
    /** What is wrong with the hardware, until it works again. */
    fault: string | undefined = undefined
    /** Whether `init()` has been called. */
    started = false
    readonly queue = new Queue()

    /** The work that replaces the screen: of a burst, only the last is done. */
    paint: unknown
    /** Called when `fault` appears or goes. */
    onChange: (() => void) | undefined
    /** The last set-up failed, and the next is left to `watch`. */
    private awaitingRetry: boolean | undefined
    private keepAliveMs: number | undefined
    private heal: (() => Promise<void>) | undefined
    private watching: boolean | undefined
    private sleeper: Fiber | undefined

    /** @param setUp Sets the chip up from any state and sends it the whole picture. */
    constructor(
        private readonly name: string,
        private readonly setUp: (wipe: boolean) => Promise<void>
    ) {}

    /** Does `work` once the jobs before it are done. */
    async run<Result, Argument, Options>(
        work: (argument: Argument, options: Options) => AsyncValue<Result>,
        argument?: Argument,
        options?: Options
    ): Promise<Result> {
        if (!this.started)
            throw new Error(`${this.name} is not set up: await init() first`)
        if (this.held) {
            const job = await this.queue.wait(
                { argument, options },
                work === this.paint
            )
            argument = job.argument as Argument
            options = job.options as Options
        }
        this.held = true
        try {
            // Resets the runtime's step limit, so that a loop of calls is safe.
            await sleep(0)
            const result = await work(argument as Argument, options as Options)
            if (this.fault) {
                // An attempt takes 40 ms, so were every call to make one they would pile up.
                if (this.awaitingRetry) throw new DriverError(this.fault)
                await this.restore(false)
            }
            return result
        } catch (error) {
            if (error instanceof DriverError) this.setFault(error.message)
            throw error
        } finally {
            if (this.queue.fibers.length) this.queue.next()
            else this.held = false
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

    /** Lets the jobs that are waiting go first. Only a job may call it, and the display may be offline after. */
    async giveWay(): Promise<void> {
        if (!this.queue.fibers.length) return
        this.queue.next()
        await this.queue.wait({}, false)
    }

    /** Runs `heal` every `ms` milliseconds; 0 stops that. */
    keepAlive(ms: number, heal: () => Promise<void>): void {
        if (ms === this.keepAliveMs) return
        this.keepAliveMs = checkInteger("the interval", ms, 0, 86_400_000)
        this.heal = heal
        this.rearm()
    }

    /** Whether the program has set a keep-alive, or switched it off. */
    hasKeepAliveSetting(): boolean {
        return this.keepAliveMs !== undefined
    }

    /** Notes a hardware fault, or its end. */
    setFault(fault: string | undefined): void {
        const changed = !fault !== !this.fault
        this.fault = fault
        this.offline = !!fault
        if (!changed) return
        if (fault) console.error(`${this.name}: ${fault}`)
        else console.log(`${this.name}: working again`)
        this.rearm()
        if (this.onChange) this.onChange()
    }

    private rearm(): void {
        this.sleeper?.resume(true)
        this.sleeper = undefined
        if (!this.watching) this.watch.start()
        this.watching = true
    }

    private async watch(): Promise<void> {
        const self = this
        while (this.fault || this.keepAliveMs) {
            this.sleeper = Fiber.self()
            const ms = this.fault ? RETRY_MS : this.keepAliveMs
            const rearmed = await suspend(ms)
            this.sleeper = undefined
            if (rearmed || !this.started) continue
            try {
                await this.run(async () => {
                    self.awaitingRetry = false
                    if (!self.offline && self.heal) await self.heal()
                })
            } catch {
                // It is logged, and the next round tries again.
            }
        }
        this.watching = false
    }
}
