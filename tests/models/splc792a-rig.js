import { codesOf, MS, Rig } from "./rig.js"

export class Splc792aRig extends Rig {
    constructor() {
        super({ chip: "splc792a", name: "cog", address: 0x3e, reset: "RESET" })
    }

    send(bytes, kHz = 400) {
        return this.i2cWrite(0x3e, bytes, kHz)
    }
    command(...codes) {
        return this.send(codes.flatMap(code => [0x80, code]))
    }
    data(...bytes) {
        return this.send(bytes.flatMap(byte => [0xc0, byte]))
    }
    print(text) {
        return this.data(...codesOf(text))
    }

    /** Ends at 6.0 V with a cleared display that is on, in table 0. */
    start({ power = 40 * MS, follower = 200 * MS } = {}) {
        this.wait(power)
        this.command(0x38, 0x39, 0x1c, 0x7d, 0x55, 0x6d)
        this.wait(follower)
        this.command(0x38, 0x0c, 0x06, 0x01)
        this.wait(1.17 * MS)
        return this
    }
}
