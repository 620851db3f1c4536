import { Fiber, suspend } from "@devicescript/core"

/** A call that waits for its display. */
export interface Job {
    argument?: unknown
    options?: unknown
}

/**
 * The fibers that wait for a display, first come first served.
 *
 * @devsWhenUsed
 */
export class Queue {
    readonly fibers: Fiber[] = []
    /** The last job in line, while a newer one may still replace it. */
    private replaceable: Job | undefined

    /** Gives the last job in line these arguments, if it is replaceable. */
    replaceLast(job: Job): boolean {
        if (this.replaceable) Object.assign(this.replaceable, job)
        return !!this.replaceable
    }

    /**
     * Waits for `next()`, and returns the job to do: for each of a burst of
     * replaceable jobs, the newest of them.
     */
    async wait(job: Job, replaceable: boolean): Promise<Job> {
        if (replaceable && this.replaceLast(job)) job = this.replaceable as Job
        this.replaceable = replaceable ? job : undefined
        this.fibers.push(Fiber.self())
        await suspend()
        if (this.replaceable === job) this.replaceable = undefined
        return job
    }

    /** Lets the first fiber in line go on. */
    next(): void {
        this.fibers[0].resume(0)
        this.fibers.insert(0, -1)
    }
}
