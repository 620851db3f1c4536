import { MS, type Clock } from "./clock.ts"
import type { I2CTarget } from "./types.ts"

interface Refusal {
    /** How many more bytes get through. */
    allowed: number
    /** Undefined to refuse just once. */
    forMs: number | undefined
    done(): void
}

/** Stands before an I2C device and withholds its acknowledge on demand. Address bytes count as bytes. */
export class NackGate implements I2CTarget {
    private readonly refusals = new Set<Refusal>()

    constructor(
        private readonly device: I2CTarget,
        private readonly clock: Clock
    ) {}

    /** `forMs` runs from the last byte that gets through. */
    refuse(
        afterBytes: number,
        forMs: number | undefined,
        ns: number,
        done: () => void
    ): void {
        const refusal = { allowed: afterBytes, forMs, done }
        this.refusals.add(refusal)
        this.endInTime(refusal, ns)
    }

    start(reading: boolean, ns: number, bitNs: number): boolean {
        return this.passes(ns) && this.device.start(reading, ns, bitNs)
    }

    write(byte: number, ns: number): boolean {
        return this.passes(ns) && this.device.write(byte, ns)
    }

    read(ns: number): number {
        return this.device.read(ns)
    }

    stop(ns: number): void {
        this.device.stop(ns)
    }

    private passes(ns: number): boolean {
        if (this.refusals.size === 0) return true
        let passes = true
        for (const refusal of this.refusals) {
            if (refusal.allowed > 0) {
                refusal.allowed--
                this.endInTime(refusal, ns)
            } else {
                passes = false
                if (refusal.forMs === undefined) this.end(refusal)
            }
        }
        return passes
    }

    private endInTime(refusal: Refusal, ns: number): void {
        if (refusal.allowed === 0 && refusal.forMs !== undefined)
            this.clock.once(ns + refusal.forMs * MS, () => this.end(refusal))
    }

    private end(refusal: Refusal): void {
        this.refusals.delete(refusal)
        refusal.done()
    }
}
