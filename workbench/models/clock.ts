/** Nanoseconds in a microsecond. */
export const US = 1_000
/** Nanoseconds in a millisecond. */
export const MS = 1_000_000

/** Something that happens at a time of its own, with no pin moving. */
export interface Alarm {
    at: number
    ring(ns: number): void
}

/** Rings alarms in time order. Setting one allocates nothing, since pins do it at every edge. */
export class Clock {
    /** No alarm is due before this time. */
    private next = Infinity
    private readonly alarms = new Set<Alarm>()

    /** A reusable alarm that is not yet set. */
    alarm(ring: (ns: number) => void): Alarm {
        const alarm = { at: Infinity, ring }
        this.alarms.add(alarm)
        return alarm
    }

    /** Moves an alarm; `Infinity` cancels it. */
    set(alarm: Alarm, at: number): void {
        alarm.at = at
        if (at < this.next) this.next = at
    }

    once(at: number, ring: (ns: number) => void): void {
        const alarm = this.alarm(ns => {
            this.alarms.delete(alarm)
            ring(ns)
        })
        this.set(alarm, at)
    }

    runTo(ns: number): void {
        while (this.next <= ns) {
            let first: Alarm | undefined
            for (const alarm of this.alarms)
                if (alarm.at < (first?.at ?? Infinity)) first = alarm
            this.next = first?.at ?? Infinity
            if (!first || first.at > ns) return
            first.at = Infinity
            first.ring(this.next)
        }
    }
}
