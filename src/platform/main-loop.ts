import { Fiber, millis, sleep, suspend } from "@devicescript/core"
import { checkInteger } from "./check"

// The runtime's main loop samples buttons, serves USB and feeds the ESP32's watchdog, but it
// gets a turn only while no fiber at all is due. So every stretch of a display's work begins
// at a gate, which shuts for all displays once they have had their time. A watcher opens it
// again when nothing has passed for a moment, whether because it was shut or for lack of work.

/** Longer than a tick of the clock, so that the fibers on their way to the gate get there. */
const QUIET_MS = 2

/**
 * With the longest stretch this makes under 40 ms. A sleep after work lasts until the
 * runtime's next 10 ms tick, so the gate shuts just before the third.
 */
let workMs = 26
/** When the gate shuts, or 0 while the displays are idle. */
let deadline = 0
let quiet = false
let watcher: Fiber | undefined
let atGate: Fiber[] | undefined

/**
 * Sets how long the displays may work, 1 to 26 ms, before the runtime gets to
 * sample its buttons and encoders. Default: 26. Each turn costs 2 ms or more.
 */
export function yieldEvery(ms: number): void {
    workMs = checkInteger("ms", ms, 1, 26)
}

/** Moves the clock, resets the runtime's step limit, and passes the gate. */
export async function beginWork(): Promise<void> {
    await sleep(0)
    if (deadline && millis() >= deadline) await waitAtGate()
    if (!deadline) deadline = millis() + workMs
    quiet = false
}

/** Comes between two stretches of work, and gives other fibers and the main loop their turn. */
export async function pause(): Promise<void> {
    // The first sleep moves the clock, so that other fibers are due in the second.
    await sleep(0)
    // As `beginWork`, without the cost of the call.
    await sleep(0)
    if (deadline && millis() >= deadline) await waitAtGate()
    if (!deadline) deadline = millis() + workMs
    quiet = false
}

/** Has the watcher look for a quiet moment, from when this fiber next sleeps. */
export function endWork(): void {
    if (watcher) watcher.resume(true)
    else if (!atGate) {
        atGate = []
        watch.start(atGate)
    }
}

async function waitAtGate(): Promise<void> {
    endWork()
    ;(atGate as Fiber[]).push(Fiber.self())
    await suspend()
}

async function watch(waiting: Fiber[]): Promise<void> {
    watcher = Fiber.self()
    for (;;) {
        quiet = true
        if (await suspend(QUIET_MS)) continue
        if (quiet) deadline = 0
        if (!waiting.length) await suspend()
        else if (quiet) {
            // One at a time, or the stretches of several displays would add up.
            waiting[0].resume(0)
            waiting.insert(0, -1)
        }
    }
}
