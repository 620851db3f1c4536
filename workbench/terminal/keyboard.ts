import { emitKeypressEvents, type Key } from "node:readline"
import { EXIT } from "../common/exit-codes.ts"
import type { Session } from "../simulation/live/session.ts"

/** The keys of the live view. Raw mode keeps typing off the screen, but leaves Ctrl-C to us. */
export class Keyboard {
    /** Set when the user has quit. */
    exitStatus?: number
    private readonly onKeypress = (_: unknown, key: Key): void => this.take(key)

    constructor(private readonly session: Session) {
        emitKeypressEvents(process.stdin)
        process.stdin.setRawMode(true).on("keypress", this.onKeypress)
    }

    close(): void {
        process.stdin.setRawMode(false).off("keypress", this.onKeypress).pause()
    }

    private take({ sequence }: Key): void {
        if (sequence === "\x03") this.exitStatus = EXIT.interrupted
        if (sequence === "q") this.exitStatus = EXIT.ok
        if (sequence === "r") void this.session.restart()
    }
}
