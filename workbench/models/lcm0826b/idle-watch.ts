import { MS, type Alarm, type Clock } from "../clock.ts"
import type { Monitor } from "../monitor.ts"
import { duration } from "../../common/words.ts"
import { LINE } from "./serial.ts"

const LONGEST_LOW = 5 * MS

/** Notices a line left low, where it draws current through the module's pull-up. */
export class IdleWatch {
    private readonly lines: { mask: number; alarm: Alarm }[]
    /** The lines that are low for no reason. */
    private idleLow = 0
    private levels = 0

    constructor(
        private readonly clock: Clock,
        monitor: Monitor
    ) {
        this.lines = (["cs", "ck", "cd"] as const).map(name => {
            const when = name === "cs" ? "with no clock" : "outside a frame"
            const message = `${name.toUpperCase()} was left low for over ${duration(LONGEST_LOW)} ${when}; it must idle high`
            return {
                mask: LINE[name],
                alarm: clock.alarm(ns =>
                    monitor.flag("line-left-low", message, ns)
                ),
            }
        })
    }

    /** `exempt` has the lines that are not this module's to keep high. */
    update(levels: number, exempt: number, ns: number): void {
        const inFrame = (levels & LINE.cs) === 0
        const idleLow = (inFrame ? LINE.cs : ~levels) & ~exempt
        const clocked = inFrame && (levels ^ this.levels) & LINE.ck
        const restarted = (idleLow ^ this.idleLow) | (clocked ? LINE.cs : 0)
        this.idleLow = idleLow
        this.levels = levels
        for (const { mask, alarm } of this.lines)
            if (restarted & mask)
                this.clock.set(
                    alarm,
                    idleLow & mask ? ns + LONGEST_LOW : Infinity
                )
    }
}
