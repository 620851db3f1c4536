import { codesOf, MS, Rig, US } from "./rig.js"

export const FOUR_BITS = ["D4", "D5", "D6", "D7"]
export const EIGHT_BITS = ["D0", "D1", "D2", "D3", ...FOUR_BITS]
const MODULE = {
    name: "lcd",
    columns: 16,
    rows: 2,
    split: false,
    rom: "A00",
    oscillatorKHz: 190,
}

export function parallelWiring(options) {
    return {
        chip: "hd44780",
        ...MODULE,
        rs: "RS",
        rw: "RW",
        e: "E",
        data: FOUR_BITS,
        backlightActiveLow: false,
        ...options,
    }
}

/** Bytes and start-up, on top of a subclass's `pulse` and `readPulse`. */
class Hd44780Rig extends Rig {
    wide = false

    write(rs, byte, wait = 62 * US) {
        if (!this.wide) this.pulse(rs, byte >> 4)
        this.pulse(rs, this.wide ? byte : byte & 0x0f)
        this.wait(wait)
    }

    read(rs, wait = 62 * US) {
        const first = this.readPulse(rs)
        const byte = this.wide ? first : (first << 4) | this.readPulse(rs)
        this.wait(wait)
        return byte
    }

    command(...codes) {
        for (const code of codes)
            this.write(0, code, code < 4 ? 2.6 * MS : undefined)
    }

    data(...bytes) {
        for (const byte of bytes) this.write(1, byte)
    }

    print(text) {
        this.data(...codesOf(text))
    }

    /** Hitachi's sequence, up to a cleared two-line display that is on. */
    start({ power = 40 * MS, waits = [4.1 * MS, 100 * US, 62 * US] } = {}) {
        this.wait(power)
        for (const wait of waits) {
            this.pulse(0, this.wide ? 0x30 : 3)
            this.wait(wait)
        }
        if (!this.wide) this.pulse(0, 2)
        this.wait(62 * US)
        this.command(this.wide ? 0x38 : 0x28, 0x0c, 0x01, 0x06)
        return this
    }
}

export class ParallelRig extends Hd44780Rig {
    enable = "E"

    constructor(options, ...others) {
        const wiring = parallelWiring(options)
        super(wiring, ...others)
        this.pins = wiring.data
        this.wide = wiring.data.length === 8
    }

    put(value) {
        this.pins.forEach((pin, bit) => this.set(pin, (value >> bit) & 1))
    }

    /** The defaults are the manual's limits, to the nanosecond. */
    pulse(
        rs,
        value,
        { setUp = 140, high = 450, dataSetUp = 200, hold = 410 } = {}
    ) {
        this.set("RS", rs)
        this.set("RW", 0)
        this.wait(setUp)
        this.set(this.enable, 1)
        this.wait(high - dataSetUp)
        this.put(value)
        this.wait(dataSetUp)
        this.set(this.enable, 0)
        this.wait(hold)
    }

    readPulse(rs, { delay = 360, release = this.pins } = {}) {
        for (const pin of release) this.release(pin)
        this.set("RS", rs)
        this.set("RW", 1)
        this.wait(140)
        this.set(this.enable, 1)
        this.wait(delay)
        const value = this.pins.reduce(
            (bits, pin, bit) => bits | (this.get(pin) << bit),
            0
        )
        this.wait(450 - delay)
        this.set(this.enable, 0)
        this.wait(410)
        return value
    }
}

export const YWROBOT = {
    rs: 0,
    rw: 1,
    e: 2,
    data: [4, 5, 6, 7],
    backlight: 3,
    backlightActiveLow: false,
}
export const MJKDZ = {
    rs: 6,
    rw: 5,
    e: 4,
    data: [0, 1, 2, 3],
    backlight: 7,
    backlightActiveLow: true,
}

export class BackpackRig extends Hd44780Rig {
    constructor(pinMap = YWROBOT) {
        super({ chip: "hd44780-pcf8574", ...MODULE, address: 0x27, pinMap })
        this.map = pinMap
        this.e = 1 << pinMap.e
    }

    /** The port byte with E low and the backlight on. */
    ports(rs, rw, nibble) {
        const { map } = this
        const light = Number(!map.backlightActiveLow) << map.backlight
        return (rs << map.rs) | (rw << map.rw) | (nibble << map.data[0]) | light
    }

    send(...bytes) {
        return this.i2cWrite(0x27, bytes)
    }

    pulse(rs, nibble) {
        const ports = this.ports(rs, 0, nibble)
        this.send(ports, ports | this.e, ports)
    }

    readPulse(rs) {
        const ports = this.ports(rs, 1, 0x0f)
        this.send(ports, ports | this.e)
        const levels = this.i2cRead(0x27)
        this.send(ports)
        return (levels >> this.map.data[0]) & 0x0f
    }

    start(options) {
        this.send(0xff & ~this.e)
        return super.start(options)
    }
}
