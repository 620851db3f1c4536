import { Fiber, suspend } from "@devicescript/core"
import { checkInteger } from "./check"
import { Supervisor } from "./supervisor"

const LONGEST_MS = 86_400_000

/**
 * Repairs a display at an interval.
 *
 * @devsWhenUsed
 */
export class KeepAlive {
    /** The interval, or 0 for none. */
    ms: number | undefined
    private running: boolean | undefined
    private sleeper: Fiber | undefined

    /** @param heal One round. It runs as a job, while the display is online. */
    constructor(
        private readonly supervisor: Supervisor,
        private readonly heal: () => Promise<void>
    ) {}

    /** Starts it, changes its interval, or with 0 stops it. */
    every(ms: number): void {
        if (ms === this.ms) return
        this.ms = checkInteger("the interval", ms, 0, LONGEST_MS)
        this.sleeper?.resume(true)
        if (!this.running) this.beat.start()
        this.running = true
    }

    private async beat(): Promise<void> {
        const { supervisor, heal } = this
        const round = async (): Promise<void> => {
            if (!supervisor.offline) await heal()
        }
        while (this.ms) {
            this.sleeper = Fiber.self()
            const changed = await suspend(this.ms)
            this.sleeper = undefined
            if (!changed && !supervisor.offline) await supervisor.attempt(round)
        }
        this.running = false
    }
}
