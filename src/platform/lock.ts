import { Fiber, suspend } from "@devicescript/core"
import { pause } from "./main-loop"

/** The arguments of a call that waits for its display. */
export interface Job {
    argument?: unknown
    options?: unknown
}

/**
 * Lets fibers have a display one at a time, first come first served.
 *
 * @devsWhenUsed
 */
export class Lock {
    /** A fiber takes a free lock, and frees one that nobody waits for, by setting this: a call is slower. */
    held = false
    readonly waiting: Fiber[] = []
    /** The last job in line, while a newer one may still replace it. */
    private replaceable: Job | undefined

    /** Gives the last job in line these arguments, if it is replaceable. */
    replaceLast(job: Job): boolean {
        if (this.replaceable) Object.assign(this.replaceable, job)
        return !!this.replaceable
    }

    /**
     * Waits for a lock that is held, and returns the job to do: for each of a
     * burst of replaceable jobs, the newest of them.
     */
    async wait(job: Job, replaceable?: boolean): Promise<Job> {
        if (replaceable) job = Object.assign(this.replaceable ?? job, job)
        this.replaceable = replaceable ? job : undefined
        this.waiting.push(Fiber.self())
        await suspend()
        if (this.replaceable === job) this.replaceable = undefined
        return job
    }

    /** Hands the lock to the first fiber in line. */
    handOn(): void {
        this.waiting[0].resume(0)
        this.waiting.insert(0, -1)
    }

    /** Lets the fibers that are waiting go first. */
    async giveWay(): Promise<void> {
        if (!this.waiting.length) return
        this.handOn()
        await this.wait({})
        await pause(true)
    }
}
