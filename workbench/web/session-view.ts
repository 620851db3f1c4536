import { UserError } from "../common/user-error.ts"
import type { Session } from "../simulation/live/session.ts"
import type { Action } from "./actions.ts"
import type { Snapshot } from "./protocol.ts"
import { RunView } from "./run-view.ts"

/** For this long a new run's missing displays are taken to be on their way, and the page keeps the old ones. */
const START_MS = 2000

/** A session as the page sees and operates it. */
export class SessionView {
    latest?: RunView

    constructor(readonly session: Session) {
        session.onPhase(() => {
            if (session.phase === "running")
                this.latest = new RunView(session.run!)
        })
    }

    snapshot(): Partial<Snapshot> {
        const { phase, error, pace } = this.session
        const problem = error ? describeError(error) : undefined
        if (!this.latest) return { status: { phase, problem, notes: [] } }
        const { simulation, violations } = this.latest.run
        const current = phase === "running" || phase === "crashed"
        const displays = this.latest.displays()
        const started = simulation.timeMs > START_MS || phase === "crashed"
        return {
            status: {
                phase,
                problem: problem ?? (current ? simulation.crash : undefined),
                notes: current ? simulation.notes : [],
            },
            clock: { timeMs: simulation.timeMs, pace },
            violations,
            ...((displays.length > 0 || started) && { displays }),
            services: phase === "running" ? this.latest.services.views() : [],
        }
    }

    act(action: Action): void {
        if (action.do === "restart") return void this.session.restart()
        if (!this.latest || this.session.phase !== "running")
            throw new UserError("The program is not running.")
        if (action.do === "fault")
            this.latest.pressFault(action.display, action.kind)
        else this.latest.services.write(action)
    }
}

/** A user's mistake as its message; anything else with its stack, for a bug report. */
export function describeError(error: unknown): string {
    if (error instanceof UserError) return error.message
    return (error instanceof Error && error.stack) || String(error)
}
