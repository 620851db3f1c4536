import type { Lcm0826bWiring } from "../../wiring/types.ts"
import { MS, US } from "../clock.ts"
import { duration } from "../../common/words.ts"
import type { Lcm0826b } from "./chip.ts"
import { Frame } from "./frame.ts"

/** The module's lines as bits of one number. */
export const LINE = { cs: 1, ck: 2, cd: 4, int: 8 } as const

const POWER_UP = 200 * MS
const RESET_PULSE = 10 * US
const FASTEST_KHZ = 300

/** The LCM0826B's three wires: turns edges into the bytes of a frame. */
export class SerialPort {
    /** The level that the chip drives on CD, if it does. */
    output: 0 | 1 | undefined
    private readonly frame: Frame
    private levels: number = LINE.cs | LINE.ck | LINE.cd
    private poweredAt = 0
    private selected = false
    /** When a CS pulse without clocks went high. */
    private pulseRoseAt = Infinity
    private clocked = false
    private tooFast = false
    private clockFellAt = -Infinity
    private bits = 0
    private byte = 0
    /** To be called at the end of the frame that gets a stray clock. */
    private strayClocks: (() => void)[] = []
    private strayClockGiven = false

    constructor(
        private readonly chip: Lcm0826b,
        private readonly wiring: Lcm0826bWiring
    ) {
        this.frame = new Frame(chip, wiring.continuousWrites)
    }

    /** Power has come or gone, with these levels on the lines. */
    restart(levels: number, ns: number): void {
        this.levels = levels
        this.poweredAt = ns
        this.selected = false
        this.output = undefined
        this.pulseRoseAt = Infinity
    }

    /** Adds a clock to the next frame that has any. */
    addStrayClock(done: () => void): void {
        this.strayClocks.push(done)
    }

    update(levels: number, ns: number): void {
        const changed = levels ^ this.levels
        this.levels = levels
        if (changed & LINE.cs) {
            if ((levels & LINE.cs) === 0) this.select(ns)
            else if (this.selected) this.deselect(ns)
        }
        if (!this.selected || (changed & LINE.ck) === 0) return
        if (!this.clocked) this.firstClock(ns)
        if (levels & LINE.ck) return this.clockRose(ns)
        this.checkSpeed(ns)
        this.clockFell(ns)
    }

    private select(ns: number): void {
        if (ns - this.pulseRoseAt > RESET_PULSE) this.chip.resetPulses++
        this.selected = true
        this.clocked = this.tooFast = false
        this.clockFellAt = -Infinity
        this.bits = this.byte = 0
        this.frame.begin()
    }

    private deselect(ns: number): void {
        this.selected = false
        this.output = undefined
        this.pulseRoseAt =
            !this.clocked && ns - this.poweredAt >= POWER_UP ? ns : Infinity
        if (this.bits > 0)
            this.frame.refuse(
                "partial-byte",
                `CS rose ${this.bits} bits into a byte, so the frame was ignored`,
                ns
            )
        this.frame.end(ns)
        if (this.strayClockGiven)
            for (const done of this.strayClocks.splice(0)) done()
        this.strayClockGiven = false
    }

    private firstClock(ns: number): void {
        this.clocked = true
        const waited = ns - this.poweredAt
        if (waited < POWER_UP)
            this.frame.refuse(
                "too-soon-after-power",
                `The wait after power-on was ${duration(waited)}; the chip needs ${duration(POWER_UP)}`,
                ns
            )
        this.strayClockGiven = this.strayClocks.length > 0
        if (this.strayClockGiven) this.sample(ns)
    }

    private checkSpeed(ns: number): void {
        const kHz = MS / (ns - this.clockFellAt)
        this.clockFellAt = ns
        if (kHz <= FASTEST_KHZ || this.tooFast) return
        this.tooFast = true
        this.chip.monitor.flag(
            "clock-too-fast",
            `CK ran at ${Math.round(kHz)} kHz; the limit is ${FASTEST_KHZ} kHz`,
            ns
        )
    }

    private clockFell(ns: number): void {
        this.output = undefined
        if (this.frame.reading)
            this.output = this.frame.output & this.nextBit() ? 1 : 0
        else if (this.wiring.clockEdge === "falling") this.sample(ns)
    }

    private clockRose(ns: number): void {
        const { frame } = this
        if (!frame.reading) {
            if (this.wiring.clockEdge === "rising") this.sample(ns)
        } else if (this.bits === 8) {
            this.bits = 0
            frame.byteRead(ns)
            if (frame.turnsAround) this.output = undefined
        }
    }

    private sample(ns: number): void {
        const bit = this.nextBit()
        if (this.levels & LINE.cd) this.byte |= bit
        if (this.bits < 8) return
        this.frame.byteWritten(this.byte, ns)
        this.bits = this.byte = 0
    }

    /** Counts one bit of the byte and returns its mask. */
    private nextBit(): number {
        const index = this.bits++
        return this.wiring.bitOrder === "msb" ? 0x80 >> index : 1 << index
    }
}
