import { type Alarm, type Clock, MS } from "../models/clock.ts"

const WATCHDOG_MS = 5000

export const STARVED =
    `The program has kept the runtime's main loop waiting for over ${WATCHDOG_MS / 1000} s. ` +
    `An ESP32 would reboot now, by its watchdog; a Pico runs on, deaf to its buttons and USB. ` +
    `Let all fibers sleep at once now and then: sleep(2) will do, and sleep(0) will not.`

/** Times the waits between the turns of the runtime's main loop, while a program runs. */
export class MainLoop {
    private lastTurn = Infinity
    private longestNs = 0
    private readonly watchdog: Alarm

    constructor(
        private readonly clock: Clock,
        onStarved: () => void
    ) {
        this.watchdog = clock.alarm(ns => {
            if (ns >= this.lastTurn + WATCHDOG_MS * MS) onStarved()
            else this.armWatchdog()
        })
    }

    /** Begins to measure, which leaves out the board's boot. */
    start(ns: number): void {
        this.lastTurn = ns
        this.armWatchdog()
    }

    stop(ns: number): void {
        this.onTurn(ns)
        this.lastTurn = Infinity
    }

    onTurn(ns: number): void {
        if (this.lastTurn === Infinity) return
        this.longestNs = Math.max(this.longestNs, ns - this.lastTurn)
        this.lastTurn = ns
    }

    longestWaitMs(ns: number): number {
        return Math.max(this.longestNs, ns - this.lastTurn) / MS
    }

    resetLongestWait(): void {
        this.longestNs = 0
    }

    private armWatchdog(): void {
        this.clock.set(this.watchdog, this.lastTurn + WATCHDOG_MS * MS)
    }
}
