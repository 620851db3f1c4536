import type { Hardware } from "../../models/types.ts"

/** Runs a program against the circuit, on a clock of its own. */
export interface Engine {
    /** Nanoseconds since power came on. */
    readonly ns: number
    /** Runs up to the given time, or until `stop()` is called from a listener. */
    runTo(ns: number): void
    stop(): void
    /** Puts a Jacdac frame on the board's bus. */
    sendFrame(frame: Uint8Array): void
    /** The bytes in use on the program's heap, garbage included. */
    heapBytes(): number
}

/** What an engine is plugged into. */
export interface EngineHost {
    hardware: Hardware
    /** GPIO numbers of the pins that the program can use, by name. */
    pins: Record<string, number>
    /** How many times faster than a 125 MHz Pico the core is. */
    speed: number
    /** One raw line of the runtime's log. */
    onLine(line: string): void
    /** Present when someone listens to the board's Jacdac bus. */
    onFrame?(frame: Uint8Array): void
}
