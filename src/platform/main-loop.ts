import { Fiber, millis, sleep, suspend } from "@devicescript/core"
import { checkInteger } from "./check"

// The runtime's main loop samples buttons, serves USB and feeds the ESP32's watchdog, but it
// gets a turn only while no fiber at all is due. So every stretch of a display's work begins
// at a gate, which shuts for all displays once they have had their time, until it has had one.

/** With no work for this long, the displays are idle and the main loop is running. */
const QUIET_MS = 2
const MOST_RESTS = 3

/** With the longest stretch, and the packets that came before it, this makes under 40 ms. */
let workMs = 24
/** When the gate shuts, or 0 while the displays are idle. */
let deadline = 0
let quiet = false
/** The gate is shut, and a fiber is waiting at it. */
export let turning = false
/** The number of the latest fiber that we started. */
let newest = 0
let watcher: Fiber | undefined
let atGate: Fiber[] | undefined

/**
 * Sets how long the displays may work, 1 to 24 ms, before the runtime gets to
 * sample its buttons and encoders. Default: 24. Each turn costs 2 ms or more.
 */
export function yieldEvery(ms: number): void {
    workMs = checkInteger("ms", ms, 1, 24)
}

/**
 * Comes before each stretch of work. It resets the runtime's step limit, and gives
 * other fibers and the main loop their turn.
 *
 * @param fresh The fiber has slept since its last stretch, so the clock has moved.
 */
export async function pause(fresh?: boolean): Promise<void> {
    quiet = false
    // The clock has stood still since the caller woke, so its own work counts too.
    if (!deadline) deadline = millis() + workMs
    // The first sleep moves the clock, so that other fibers are due in the second.
    if (!fresh) {
        await sleep(0)
        quiet = false
    }
    await sleep(0)
    if (millis() >= deadline) await waitAtGate()
    quiet = false
}

/** Has the watcher look for a quiet moment, from when this fiber next sleeps. */
export function endWork(): void {
    if (watcher) watcher.resume(true)
    else if (!atGate) watch.start((atGate = []))
}

async function waitAtGate(): Promise<void> {
    endWork()
    startTurn()
    ;(atGate as Fiber[]).push(Fiber.self())
    await suspend()
}

function startTurn(): void {
    if (!turning) giveTurn.start(MOST_RESTS)
    turning = true
}

// Packets can use up a quiet time before the main loop gets to the buttons. Each starts a
// fiber, so both functions below look for a gap in the fibers' numbers.

/** Notices when work has stopped by itself, so that an idle display never waits at the gate. */
async function watch(waiting: Fiber[]): Promise<void> {
    watcher = Fiber.self()
    for (;;) {
        quiet = true
        if (await suspend(QUIET_MS)) continue
        if (waiting.length) {
            if (quiet) startTurn()
            continue
        }
        if (quiet) {
            const expected = newest + 1
            newest = (() => {}).start().id
            if (newest !== expected) continue
            deadline = 0
        }
        await suspend()
    }
}

/** Sleeps while no other fiber is due, and again if packets came. Then opens the gate. */
async function giveTurn(rests: number): Promise<void> {
    const expected = newest + 1
    newest = Fiber.self().id
    if (!rests || (rests < MOST_RESTS && newest === expected)) {
        const waiting = atGate as Fiber[]
        turning = false
        // Under a flood of packets the main loop is waiting already, so one stretch must do.
        deadline = millis() + (rests ? workMs : 0)
        // One at a time, or the stretches of several displays would add up.
        waiting[0].resume(0)
        return waiting.insert(0, -1)
    }
    // The newest fiber goes last, so once its clock stands still no other is due.
    for (let tries = 8, before = 0; tries && before !== millis(); tries--) {
        before = millis()
        await sleep(0)
    }
    await sleep(QUIET_MS)
    giveTurn.start(rests - 1)
}
