import { MS, Rig, US } from "./rig.js"

export function lcmWiring(options) {
    return {
        chip: "lcm0826b",
        name: "meter",
        cs: "CS",
        ck: "CK",
        cd: "CD",
        int: "INT",
        crystal: false,
        bitOrder: "msb",
        clockEdge: "rising",
        continuousWrites: false,
        ...options,
    }
}

export class LcmRig extends Rig {
    halfClock = 1670

    constructor(options, ...others) {
        const wiring = lcmWiring(options)
        super(wiring, ...others)
        this.ck = wiring.ck
        this.bitOrder = wiring.bitOrder
        this.clockEdge = wiring.clockEdge
    }

    bitAt(i) {
        return this.bitOrder === "msb" ? 7 - i : i
    }

    /** CD is right only at the edge that should sample it. */
    writeByte(byte, bits = 8) {
        for (let i = 0; i < bits; i++) {
            const level = (byte >> this.bitAt(i)) & 1
            for (const edge of ["falling", "rising"]) {
                this.set("CD", edge === this.clockEdge ? level : !level)
                this.wait(this.halfClock / 2)
                this.set(this.ck, edge === "rising")
                this.wait(this.halfClock / 2)
            }
        }
    }

    readByte(release = true) {
        if (release) this.release("CD")
        let byte = 0
        for (let i = 0; i < 8; i++) {
            this.wait(this.halfClock / 2)
            this.set(this.ck, 0)
            this.wait(this.halfClock)
            byte |= this.get("CD") << this.bitAt(i)
            this.set(this.ck, 1)
            this.wait(this.halfClock / 2)
        }
        return byte
    }

    select() {
        this.set(this.ck, 1)
        this.set("CS", 0)
        this.wait(US)
    }

    deselect() {
        this.set("CS", 1)
        this.set("CD", 1)
        this.wait(US)
    }

    /** Writes the numbers, reads for each "read", and returns what was read. */
    frame(...items) {
        const read = []
        this.select()
        for (const item of items) {
            if (item === "read") read.push(this.readByte())
            else this.writeByte(item)
        }
        this.deselect()
        return read
    }

    /** Writes nibbles from an address on, one frame each. */
    store(address, ...nibbles) {
        nibbles.forEach((nibble, i) => this.frame(0x80 | (address + i), nibble))
    }

    start({
        power = 200 * MS,
        pulses = 3,
        pulse = 10 * US,
        init = [
            [0x31, 0xd3],
            [0x35, 0x00],
            [0x34, 0x80],
        ],
    } = {}) {
        this.wait(power)
        for (let i = 0; i < pulses; i++) {
            this.frame()
            this.wait(pulse)
        }
        for (const command of init) this.frame(...command)
        return this
    }

    /** Started, switched on and blank. */
    ready() {
        this.start()
        this.frame(0x32, 0x30)
        this.frame(0x20)
        this.store(0, ...Array(19).fill(0))
        return this
    }
}
