import { emitKeypressEvents, type Key } from "node:readline"
import { EXIT } from "../common/exit-codes.ts"
import { assignKeys, findByKey, nudged } from "../simulation/live/keys.ts"
import type { Input } from "../simulation/live/script.ts"
import type { Session } from "../simulation/live/session.ts"
import type { Control } from "../simulation/types.ts"

/** Node's names for keys, and the DOM's. */
const DOM_NAMES = new Map([
    ["up", "ArrowUp"],
    ["down", "ArrowDown"],
    ["left", "ArrowLeft"],
    ["right", "ArrowRight"],
    ["return", "Enter"],
    ["enter", "Enter"],
    ["backspace", "Backspace"],
])
/** A key that is kept down repeats faster than a button can be pressed. */
const MAX_QUEUED = 30

/** The keys of the live view. Raw mode keeps typing off the screen, but leaves Ctrl-C to us. */
export class Keyboard {
    /** Set when the user has quit. */
    exitStatus?: number
    /** A terminal does not report a key's release, so Space makes the next key hold its button down. */
    holdsNext = false
    private readonly onKeypress = (_: unknown, key: Key): void => this.take(key)

    constructor(private readonly session: Session) {
        emitKeypressEvents(process.stdin)
        process.stdin.setRawMode(true).on("keypress", this.onKeypress)
    }

    close(): void {
        process.stdin.setRawMode(false).off("keypress", this.onKeypress).pause()
    }

    private take({ name = "", sequence = "" }: Key): void {
        const key = DOM_NAMES.get(name) ?? sequence
        if (key === "\x03") this.exitStatus = EXIT.interrupted
        else if (key === "q") this.exitStatus = EXIT.ok
        else if (key === "r") void this.session.restart()
        else if (key === "W") void this.session.wipeSettings()
        else if (this.session.phase === "running") this.operate(key)
        this.holdsNext = key === " " && !this.holdsNext
    }

    private operate(key: string): void {
        const { simulation } = this.session.run!
        const found = findByKey(assignKeys(simulation.controls()), key)
        if (!found) return
        const input = this.inputFor(found.control, found.direction)
        if (input.do === "set" || simulation.queuedInputs < MAX_QUEUED)
            this.session.operate(input)
    }

    private inputFor(control: Control, direction: number): Input {
        const { kind, name, value } = control
        if (kind === "knob") return { do: "turn", name, clicks: direction }
        if (kind === "sensor")
            return { do: "set", name, value: nudged(control, direction) }
        if (kind !== "button") return { do: "set", name, value: 1 - value }
        if (this.session.positions.get(name))
            return { do: "set", name, value: 0 }
        return this.holdsNext
            ? { do: "set", name, value: 1 }
            : { do: "press", name }
    }
}
