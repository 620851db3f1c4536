const STEP_MS = 4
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
    private timer?: NodeJS.Timeout
    private debtMs = 0
    private last = performance.now()
    private window = { start: this.last, simulatedMs: 0 }

    /** `step` runs that many simulated milliseconds, and returns whether to go on. */
    constructor(private readonly step: (ms: number) => boolean) {
        this.timer = setTimeout(() => this.slice(), 0)
    }

    stop(): void {
        clearTimeout(this.timer)
    }

    private slice(): void {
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
        const rest = this.debtMs >= STEP_MS ? 0 : REST_MS
        this.timer = setTimeout(() => this.slice(), rest)
    }
}
