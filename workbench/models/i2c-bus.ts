import { UserError } from "../common/user-error.ts"
import { Listeners } from "./listeners.ts"
import type { Clock } from "./clock.ts"
import type { I2CTarget, I2CWires } from "./types.ts"
import { hex } from "../common/words.ts"

/** What passed on the wires. `ns` is the time at which it ended. */
export type I2CEvent = { ns: number; bitNs: number } & (
    | { kind: "start" | "byte"; byte: number; acknowledged: boolean }
    | { kind: "stop" }
)

/** Hands each transfer to the device at its address. */
export class I2CBus implements I2CWires {
    readonly listeners = new Listeners<[I2CEvent]>()
    private readonly targets = new Map<number, I2CTarget>()
    private selected: I2CTarget | undefined
    private bitNs = 0
    private readonly holds = new Set<{ stallNs: number }>()

    constructor(private readonly clock: Clock) {}

    attach(address: number, target: I2CTarget): void {
        if (this.targets.has(address))
            throw new UserError(
                `Two I2C devices have the address ${hex(address)}. Give one of them another.`
            )
        this.targets.set(address, target)
    }

    /** Holds a line low. Returns the function that lets it go. */
    hold(stallNs: number): () => void {
        const hold = { stallNs }
        this.holds.add(hold)
        this.selected = undefined
        return () => this.holds.delete(hold)
    }

    stallNs(ns: number): number {
        this.clock.runTo(ns)
        let longest = 0
        for (const { stallNs } of this.holds)
            longest = Math.max(longest, stallNs)
        return longest
    }

    start(
        address: number,
        reading: boolean,
        ns: number,
        bitNs: number
    ): boolean {
        this.clock.runTo(ns)
        this.bitNs = bitNs
        const target = this.holds.size ? undefined : this.targets.get(address)
        const acknowledged = target?.start(reading, ns, bitNs) ?? false
        this.selected = acknowledged ? target : undefined
        this.trace("start", (address << 1) | Number(reading), acknowledged, ns)
        return acknowledged
    }

    write(byte: number, ns: number): boolean {
        this.clock.runTo(ns)
        const acknowledged = this.selected?.write(byte, ns) ?? false
        if (!acknowledged) this.selected = undefined
        this.trace("byte", byte, acknowledged, ns)
        return acknowledged
    }

    read(last: boolean, ns: number): number {
        this.clock.runTo(ns)
        const byte = this.selected?.read(ns) ?? 0xff
        this.trace("byte", byte, !last, ns)
        return byte
    }

    stop(ns: number): void {
        this.clock.runTo(ns)
        this.selected?.stop(ns)
        this.selected = undefined
        if (this.listeners.any)
            this.listeners.emit({ kind: "stop", ns, bitNs: this.bitNs })
    }

    private trace(
        kind: "start" | "byte",
        byte: number,
        acknowledged: boolean,
        ns: number
    ): void {
        if (this.listeners.any)
            this.listeners.emit({
                kind,
                byte,
                acknowledged,
                ns,
                bitNs: this.bitNs,
            })
    }
}
