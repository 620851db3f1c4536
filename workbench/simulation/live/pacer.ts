const STEP_MS = 4
const HURRIED_STEP_MS = 20
/** The real time after which a slice gives way to keys and requests. */
const SLICE_MS = 15
const REST_MS = 10
/** A slow engine falls behind for good, and never races to catch up more than this. */
const MAX_DEBT_MS = 100
const PACE_WINDOW_MS = 2000

/** Moves simulated time along with real time, in slices short enough to keep the process responsive. */
export class Pacer {
    /** Simulated time over real time, lately. */
    pace = 1
    private stopped = false
    private debtMs = 0
    private last = performance.now()
    private window = { start: this.last, simulatedMs: 0 }

    /**
     * @param step Runs that many simulated milliseconds, and returns whether to go on.
     * @param hasBegun Until it first holds, time passes as fast as the engine can go.
     */
    constructor(
        private readonly step: (ms: number) => boolean,
        private readonly hasBegun: () => boolean
    ) {
        setImmediate(() => this.hurry())
    }

    stop(): void {
        this.stopped = true
    }

    private hurry(): void {
        const start = performance.now()
        while (!this.stopped && !this.hasBegun()) {
            if (!this.step(HURRIED_STEP_MS)) return
            if (performance.now() - start >= SLICE_MS)
                return void setImmediate(() => this.hurry())
        }
        this.window.start = this.last = performance.now()
        this.slice()
    }

    private slice(): void {
        if (this.stopped) return
        const start = performance.now()
        this.debtMs = Math.min(this.debtMs + start - this.last, MAX_DEBT_MS)
        this.last = start
        if (start - this.window.start >= PACE_WINDOW_MS) {
            this.pace = this.window.simulatedMs / (start - this.window.start)
            this.window = { start, simulatedMs: 0 }
        }
        while (this.debtMs >= STEP_MS && performance.now() - start < SLICE_MS) {
            if (!this.step(STEP_MS)) return
            this.debtMs -= STEP_MS
            this.window.simulatedMs += STEP_MS
        }
        // On Windows even a timeout of 0 takes a timer tick, as long as a whole slice.
        if (this.debtMs >= STEP_MS) setImmediate(() => this.slice())
        else setTimeout(() => this.slice(), REST_MS)
    }
}
