import assert from "node:assert/strict"
import { readdirSync, readFileSync } from "node:fs"
import { test } from "node:test"
import { RULES } from "../../workbench/models/rules.ts"
import { ParallelRig, parallelWiring } from "./hd44780-rig.js"
import { LcmRig, lcmWiring } from "./lcm0826b-rig.js"
import { MS, Rig } from "./rig.js"

test("pins that still float break no rule, and read as their pulls", () => {
    const rig = new Rig(parallelWiring(), lcmWiring())
    rig.circuit.drive("SPARE", "pull-up", 0)
    rig.circuit.drive("CS", "pull-down", 0)
    rig.wait(1000 * MS)
    assert.deepEqual(
        ["RS", "RW", "D4", "E", "CS", "CD", "SPARE"].map(pin => rig.get(pin)),
        [1, 1, 1, 0, 1, 1, 1]
    )
    assert.deepEqual(rig.circuit.violations, [])
})

test("two HD44780s share all but E", () => {
    const rig = new ParallelRig({}, parallelWiring({ name: "second", e: "E2" }))
    rig.start().print("one")
    rig.enable = "E2"
    rig.start().print("two")
    rig.command(0x80)
    assert.equal(rig.read(1), 0x74)
    const glasses = Object.values(rig.circuit.glasses())
    assert.deepEqual(
        glasses.map(glass => glass.lines[0].trimEnd()),
        ["one", "two"]
    )
    assert.deepEqual(rig.broken, [])
})

test("an LCM0826B's CK may be an HD44780's RS, and rest low", () => {
    const rig = new LcmRig({ ck: "RS" }, parallelWiring()).ready()
    rig.set("RS", 0)
    rig.wait(100 * MS)
    rig.store(3, 0b1010)
    assert.deepEqual([rig.glass.text.trim(), rig.broken], ["1", []])
})

test("transfers are told in words until the listener leaves", () => {
    const rig = new ParallelRig().start()
    const heard = []
    const stop = rig.circuit.onTransfer(({ kind, meaning }) =>
        heard.push(`${kind}: ${meaning}`)
    )
    rig.command(0xc0)
    rig.print("A")
    stop()
    rig.print("B")
    assert.deepEqual(heard, [
        "instruction: Set DDRAM address 0x40",
        'data: Write 0x41 "A" to DDRAM 0x40',
    ])
})

test("stored violations are capped, and excused ones cannot crowd out a real one", () => {
    const rig = new ParallelRig().start()
    let heard = 0
    rig.circuit.onViolation(() => heard++)
    rig.inject({ kind: "stuck-busy", forMs: 100 })
    rig.print("x".repeat(600))
    rig.start({ power: 100 * MS }).pulse(0, 0, { high: 300 })
    assert.deepEqual(
        [heard, rig.circuit.violations.length, rig.broken],
        [1201, 1001, ["e-high-short"]]
    )
})

test("another I2C device can be attached, at a free address", () => {
    const rig = new Rig({ chip: "splc792a", name: "cog", address: 0x3e })
    const sensor = {
        start: () => true,
        write: () => true,
        read: () => 0x42,
        stop() {},
    }
    assert.equal(rig.i2cRead(0x38), undefined)
    rig.circuit.attach(0x38, sensor)
    assert.equal(rig.i2cRead(0x38), 0x42)
    assert.throws(() => rig.circuit.attach(0x3e, sensor), {
        name: "UserError",
        message: /0x3E/,
    })
})

test("every rule is in the manual and named by a test", () => {
    const read = path => readFileSync(new URL(path, import.meta.url), "utf8")
    const manual = read("../../docs/chip-models.md")
    const tests = readdirSync(new URL(".", import.meta.url))
        .map(read)
        .join("")
    for (const rule of RULES) {
        assert.ok(
            manual.includes(`\`${rule}\``),
            `${rule} is not in docs/chip-models.md`
        )
        assert.ok(tests.includes(`"${rule}"`), `${rule} has no test`)
    }
})

test("a display that is added late has had power all along, and sees no edge", () => {
    const rig = new ParallelRig()
    rig.set("LATE_E", 1)
    rig.wait(100 * MS)
    rig.circuit.add(
        parallelWiring({ name: "late", rw: undefined, e: "LATE_E" }),
        rig.ns
    )
    rig.set("LATE_E", 0)
    rig.enable = "LATE_E"
    rig.start({ power: MS }).print("late")
    assert.equal(rig.circuit.glass("late").lines[0].trimEnd(), "late")
    assert.deepEqual(
        rig.circuit.wiring.displays.map(({ name }) => name),
        ["lcd", "late"]
    )
    assert.deepEqual(rig.broken, [])
})

test("once the wiring is blamed, what follows from it is not reported", () => {
    const rig = new ParallelRig()
    rig.circuit.blameWiring("lcd", "E is on another pin", 0)
    rig.start({ power: 0 })
    assert.deepEqual(rig.broken, ["wiring-mismatch"])
})

test("switching the supply resets the displays and excuses nothing", () => {
    const rig = new ParallelRig().start()
    rig.circuit.setPower(false, rig.ns)
    rig.circuit.setPower(false, rig.ns)
    assert.equal(rig.glass.backlight, false)
    rig.circuit.setPower(true, rig.ns)
    assert.deepEqual([rig.glass.on, rig.glass.backlight], [false, true])
    rig.command(0x30)
    assert.deepEqual(rig.broken, ["too-soon-after-power"])
})

test("PWM on the backlight's pin sets the brightness, until the pin is driven again", () => {
    for (const [backlightActiveLow, expected] of [
        [false, [0.25, 1, 0.01, 0]],
        [true, [0.75, 0.01, 1, 1]],
    ]) {
        const rig = new ParallelRig({ backlight: "LED", backlightActiveLow })
        const seen = [0.25, 1023 / 1024, 1 / 1024].map(duty => {
            rig.circuit.pulse("LED", duty, 0)
            return rig.glass.brightness
        })
        rig.set("LED", 0)
        assert.deepEqual([...seen, rig.glass.brightness], expected)
    }
})
