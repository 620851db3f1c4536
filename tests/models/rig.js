// Hand-made waveforms. They follow the manuals unless a test asks for a wrong time.
import assert from "node:assert/strict"
import { test } from "node:test"
import { Circuit } from "../../workbench/models/circuit.ts"

export const US = 1_000
export const MS = 1_000_000

/** A circuit with a clock. Driving a pin takes no time. */
export class Rig {
    ns = 0

    constructor(...displays) {
        this.circuit = new Circuit({ version: 1, board: "pico", displays })
        this.name = displays[0].name
    }

    get glass() {
        return this.circuit.glass(this.name)
    }
    get chip() {
        return this.circuit.chip(this.name)
    }

    /** The rules broken without excuse, each once. */
    get broken() {
        return this.rules(false)
    }
    get excused() {
        return this.rules(true)
    }

    rules(excused) {
        const violations = this.circuit.violations.filter(
            v => v.excused === excused
        )
        return [...new Set(violations.map(v => v.rule))]
    }

    wait(ns) {
        this.circuit.advance((this.ns += ns))
    }
    set(pin, level) {
        this.circuit.drive(pin, level ? "high" : "low", this.ns)
    }
    release(pin) {
        this.circuit.drive(pin, "float", this.ns)
    }
    get(pin) {
        return this.circuit.level(pin, this.ns)
    }
    inject(fault) {
        this.circuit.inject({ display: this.name, ...fault }, this.ns)
    }

    /** Returns how many bytes were acknowledged, the address among them. */
    i2cWrite(address, bytes, kHz = 100) {
        const { i2c } = this.circuit
        const bitNs = MS / kHz
        let count = Number(
            i2c.start(address, false, (this.ns += 10 * bitNs), bitNs)
        )
        while (
            count > 0 &&
            count <= bytes.length &&
            i2c.write(bytes[count - 1], (this.ns += 9 * bitNs))
        )
            count++
        i2c.stop((this.ns += bitNs))
        return count
    }

    /** One byte, or undefined if the address was not acknowledged. */
    i2cRead(address) {
        const { i2c } = this.circuit
        const answered = i2c.start(
            address,
            true,
            (this.ns += 100 * US),
            10 * US
        )
        const byte = answered ? i2c.read(true, (this.ns += 90 * US)) : undefined
        i2c.stop((this.ns += 10 * US))
        return byte
    }
}

/** A test that `run(wrong)` breaks just this rule and `run(right)` none. `run` returns its rig. */
export function testRule(rule, when, wrong, right, run) {
    test(`${rule}: ${when}`, () => {
        assert.deepEqual(run(wrong).broken, [rule])
        assert.deepEqual(run(right).broken, [])
    })
}

/** The character codes of ASCII text. */
export function codesOf(text) {
    return [...Buffer.from(text, "latin1")]
}
