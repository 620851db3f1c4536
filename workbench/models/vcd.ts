import type { Circuit } from "./circuit.ts"
import { MS } from "./clock.ts"
import type { I2CEvent } from "./i2c-bus.ts"

/** Fine enough for a 450 ns pulse, and coarse enough for sigrok, which makes a sample of every tick. */
const TICK_NS = 100
/** An I2C byte is told when it ends, so changes wait this long for earlier ones. */
const REORDER_NS = 20 * MS
const BATCH = 4096

type SetLevel = (level: number, ns: number) => void

interface Change {
    tick: number
    text: string
}

/** Writes the wired pins, SDA and SCL as a Value Change Dump, until `end` is called. */
export function recordVcd(
    circuit: Circuit,
    write: (text: string) => void
): { end(ns: number): void } {
    const dump = new Dump(write)
    const stops = circuit.nets
        .wired()
        .map(([pin, net]) =>
            net.levelListeners.add(dump.signal(pin, net.level))
        )
    const i2c = new I2CWaveform(dump.signal("SDA", 1), dump.signal("SCL", 1))
    stops.push(circuit.i2c.listeners.add(event => i2c.draw(event)))
    dump.begin()
    return {
        end(ns) {
            circuit.advance(ns)
            for (const stop of stops) stop()
            dump.end(ns)
        },
    }
}

/** The file: signals, and their changes sorted by time. */
class Dump {
    private readonly declarations: string[] = []
    private readonly initial: string[] = []
    private pending: Change[] = []
    private flushAt = BATCH
    private tick = 0

    constructor(private readonly write: (text: string) => void) {}

    signal(name: string, level: number): SetLevel {
        const id = `s${this.declarations.length}`
        this.declarations.push(`$var wire 1 ${id} ${name} $end\n`)
        this.initial.push(`${level}${id}\n`)
        return (next, ns) => {
            if (next === level) return
            level = next
            this.pending.push({
                tick: Math.round(ns / TICK_NS),
                text: `${level}${id}\n`,
            })
            if (this.pending.length >= this.flushAt)
                this.flush((ns - REORDER_NS) / TICK_NS)
        }
    }

    begin(): void {
        this.write(
            `$timescale ${TICK_NS} ns $end\n$scope module board $end\n${this.declarations.join("")}` +
                `$upscope $end\n$enddefinitions $end\n#0\n$dumpvars\n${this.initial.join("")}$end\n`
        )
    }

    end(ns: number): void {
        this.flush(Infinity)
        // A decoder sees an edge only if some time follows it.
        this.write(`#${Math.max(this.tick + 1, Math.round(ns / TICK_NS))}\n`)
    }

    private flush(beforeTick: number): void {
        this.pending.sort((a, b) => a.tick - b.tick)
        let text = ""
        for (const change of this.pending) {
            if (change.tick >= beforeTick) break
            if (change.tick > this.tick)
                text += `#${(this.tick = change.tick)}\n`
            text += change.text
        }
        this.pending = this.pending.filter(change => change.tick >= beforeTick)
        this.flushAt = this.pending.length + BATCH
        if (text) this.write(text)
    }
}

/** Draws SDA and SCL from whole bytes. Where the engine left no time for a start or stop, bits are squeezed. */
class I2CWaveform {
    private drawnTo = 0

    constructor(
        private readonly sda: SetLevel,
        private readonly scl: SetLevel
    ) {}

    draw(event: I2CEvent): void {
        const slots =
            event.kind === "stop" ? 1 : event.kind === "start" ? 10 : 9
        const begin = Math.max(this.drawnTo, event.ns - slots * event.bitNs)
        const width = Math.max((event.ns - begin) / slots, event.bitNs / 2)
        this.drawnTo = begin + slots * width
        if (event.kind === "stop") return this.condition(0, begin, width)
        if (event.kind === "start") {
            this.condition(1, begin, width)
            this.scl(0, begin + width)
        }
        const bits = (event.byte << 1) | (event.acknowledged ? 0 : 1)
        for (let bit = 8; bit >= 0; bit--) {
            const at = this.drawnTo - (bit + 1) * width
            this.sda((bits >> bit) & 1, at + width / 4)
            this.scl(1, at + width / 2)
            this.scl(0, at + width)
        }
    }

    /** SDA leaves `from` while SCL is high: falling for a start, rising for a stop. */
    private condition(from: 0 | 1, at: number, width: number): void {
        this.sda(from, at + width / 4)
        this.scl(1, at + width / 2)
        this.sda(1 - from, at + (width * 3) / 4)
    }
}
