import { type Alarm, type Clock, MS } from "../../models/clock.ts"
import type { Knob, Part } from "./parts.ts"

/** How long a tap lasts, and the pause after it, which a busy main loop must still see. */
export const TAP_MS = 100
const PAUSE_MS = 60
/** A knob's position reaches the program every 100 ms; a press must not overtake it. */
const KNOB_REPORT_MS = 120
/** The runtime looks at an encoder at most once a millisecond. */
const KNOB_SAMPLE_MS = 1
/** A subscription reaches the encoder's service within two of its announcements. */
const KNOB_WATCHED_WITHIN_MS = 1100

const NEXT_TURN = "next turn"

/** Yields the time until which it waits, or waits for a turn of the main loop. */
type Gesture = Generator<number | typeof NEXT_TURN, void>

/** Presses and turns things one after another, as a person would. */
export class Hand {
    private readonly gestures: Gesture[] = []
    private readonly alarm: Alarm
    private awaitsTurn = false
    private now = 0
    private knobReportedAt = 0
    private readonly restedAt = new Map<Part, number>()

    constructor(private readonly clock: Clock) {
        this.alarm = clock.alarm(ns => this.goOn(ns))
    }

    /** How many presses and turns are under way or waiting. */
    get queued(): number {
        return this.gestures.length
    }

    /** @param down Puts the part down, and returns the function that lets go. */
    press(
        part: Part,
        down: (ns: number) => (ns: number) => void,
        ms: number,
        ns: number
    ): void {
        this.add(this.pressing(part, down, ms), ns)
    }

    /** Puts a button down or lets it go, for long enough to be seen. */
    move(part: Part, act: (ns: number) => void, ns: number): void {
        this.add(this.moving(part, act), ns)
    }

    turn(knob: Knob, clicks: number, msPerClick: number, ns: number): void {
        knob.value += clicks
        this.add(this.turning(knob, clicks, msPerClick), ns)
    }

    /** The runtime's main loop has a turn. */
    onTurn(ns: number): void {
        if (this.awaitsTurn) this.goOn(ns)
    }

    private add(gesture: Gesture, ns: number): void {
        if (this.gestures.push(gesture) === 1) this.goOn(ns)
    }

    private goOn(ns: number): void {
        this.now = ns
        this.awaitsTurn = false
        while (this.gestures.length) {
            const { done, value } = this.gestures[0].next()
            if (done) this.gestures.shift()
            else if (value === NEXT_TURN) return void (this.awaitsTurn = true)
            else if (value > ns) return this.clock.set(this.alarm, value)
        }
    }

    /** A long press is left held, so that others can follow during it. */
    private *pressing(
        part: Part,
        down: (ns: number) => (ns: number) => void,
        ms: number
    ): Gesture {
        yield this.readyFor(part)
        this.clock.once(this.now + ms * MS, down(this.now))
        this.restedAt.set(part, this.now + (ms + PAUSE_MS) * MS)
        yield this.now + (Math.min(ms, TAP_MS) + PAUSE_MS) * MS
    }

    private *moving(part: Part, act: (ns: number) => void): Gesture {
        yield this.readyFor(part)
        act(this.now)
        yield this.now + PAUSE_MS * MS
    }

    private readyFor(part: Part): number {
        return Math.max(this.restedAt.get(part) ?? 0, this.knobReportedAt)
    }

    /** It slows down while the main loop is kept waiting, so that no click is lost. */
    private *turning(knob: Knob, clicks: number, msPerClick: number): Gesture {
        const patience = this.now + KNOB_WATCHED_WITHIN_MS * MS
        while (!knob.watched && this.now < patience) yield NEXT_TURN
        const stepNs = (msPerClick * MS) / knob.stepsPerClick
        for (let i = 0; i < Math.abs(clicks) * knob.stepsPerClick; i++) {
            const moved = this.now
            knob.steps += Math.sign(clicks)
            while (this.now < moved + KNOB_SAMPLE_MS * MS) yield NEXT_TURN
            // The service samples later in the turn that we are told of.
            yield Math.max(moved + stepNs, this.now + KNOB_SAMPLE_MS * MS)
        }
        this.knobReportedAt = this.now + KNOB_REPORT_MS * MS
    }
}
