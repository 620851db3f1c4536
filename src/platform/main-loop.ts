import { Fiber, millis, sleep, suspend } from "@devicescript/core"
import { checkInteger } from "./check"

// The runtime's main loop samples buttons, serves USB and feeds the ESP32's watchdog, but it
// gets a turn only while no fiber at all is due. So every stretch of a display's work begins
// at a gate, which shuts for all displays once they have had their time, until it has had one.

/** With no work for this long, the displays are idle and the main loop is running. */
const QUIET_MS = 2
const MOST_RESTS = 3

/**
 * With the longest stretch this makes under 40 ms. A sleep after work lasts until the
 * runtime's next 10 ms tick, so the gate shuts as near the third as that allows.
 */
let workMs = 24
/** When the gate shuts, or 0 while the displays are idle. */
let deadline = 0
let quiet = false
let turning = false
let watcher: Fiber | undefined
let atGate: Fiber[] | undefined

/**
 * Sets how long the displays may work, 1 to 24 ms, before the runtime gets to
 * sample its buttons and encoders. Default: 24. Each turn costs 2 ms or more.
 */
export function yieldEvery(ms: number): void {
    workMs = checkInteger("ms", ms, 1, 24)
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
    else if (!atGate) watch.start((atGate = []))
}

async function waitAtGate(): Promise<void> {
    endWork()
    if (!turning) giveTurn.start(MOST_RESTS, 0)
    turning = true
    ;(atGate as Fiber[]).push(Fiber.self())
    await suspend()
}

/** Lets one fiber through, or the stretches of several displays would add up. */
function openGate(): void {
    const waiting = atGate as Fiber[]
    deadline = 0
    if (!waiting.length) return
    waiting[0].resume(0)
    waiting.insert(0, -1)
}

/** Opens the gate when work has stopped by itself, so that an idle display never waits there. */
async function watch(waiting: Fiber[]): Promise<void> {
    watcher = Fiber.self()
    for (;;) {
        quiet = true
        if (await suspend(QUIET_MS)) continue
        if (quiet && !turning) openGate()
        if (!waiting.length) await suspend()
    }
}

/**
 * Sleeps while no other fiber is due. Packets may use that time up before the buttons are
 * sampled, so it goes again if they have started fibers, which its own number tells.
 */
async function giveTurn(rests: number, previous: number): Promise<void> {
    const { id } = Fiber.self()
    if (!rests || id === previous + 1) {
        turning = false
        return openGate()
    }
    // The newest fiber goes last, so once its clock stands still no other is due.
    for (let tries = 8, before = 0; tries && before !== millis(); tries--) {
        before = millis()
        await sleep(0)
    }
    await sleep(QUIET_MS)
    giveTurn.start(rests - 1, id)
}
