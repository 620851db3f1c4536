import assert from "node:assert/strict"
import { test } from "node:test"
import { BackpackRig, ParallelRig } from "./hd44780-rig.js"
import { LcmRig } from "./lcm0826b-rig.js"
import { MS } from "./rig.js"
import { Splc792aRig } from "./splc792a-rig.js"

const firstLine = rig => rig.glass.lines[0].trimEnd()

for (const Rig of [ParallelRig, BackpackRig]) {
    const check = (name, body) =>
        test(`${Rig.name}: ${name}`, () => {
            const rig = new Rig().start()
            body(rig)
            rig.start().print("healed")
            assert.deepEqual([firstLine(rig), rig.broken], ["healed", []])
            rig.pulse(0, 4)
            rig.pulse(1, 1)
            assert.deepEqual(
                rig.broken,
                ["nibble-mismatch"],
                "the excuse has ended"
            )
        })

    check("a stray pulse puts the nibbles out of step", rig => {
        rig.inject({ kind: "stray-pulse", rs: 1, value: 5 })
        assert.equal(rig.chip.busState, 5)
        rig.print("A")
        assert.equal(firstLine(rig), "T")
        rig.command(0x80)
        assert.ok(rig.excused.includes("nibble-mismatch"))
    })

    check("a scramble changes the RAMs", rig => {
        const before = [[...rig.chip.ddram], [...rig.chip.cgram]]
        rig.inject({ kind: "scramble", seed: 7 })
        assert.notDeepEqual([...rig.chip.ddram], before[0])
        assert.notDeepEqual([...rig.chip.cgram], before[1])
    })

    check("a power cut lasts 500 ms and ends in the power-on state", rig => {
        rig.inject({ kind: "power-cut" })
        rig.write(1, 0x41, 0)
        rig.write(1, 0x41, 498 * MS)
        assert.deepEqual(
            [rig.glass.on, rig.glass.backlight, rig.circuit.violations],
            [false, false, []]
        )
        rig.wait(2 * MS)
        assert.deepEqual(
            [rig.glass.on, rig.glass.backlight, rig.chip.busState],
            [false, true, "8-bit"]
        )
        rig.print("A")
        assert.ok(rig.excused.includes("too-soon-after-power"))
    })

    check("a stuck line spoils writes and reads", rig => {
        rig.print("A")
        rig.inject({ kind: "stuck-line", line: "D5", level: 1, forMs: 20 })
        rig.print("A")
        assert.equal(firstLine(rig), "Ac")
        rig.wait(MS)
        assert.equal(rig.read(0), 0x22)
    })

    check("shorted lines are a wired AND, both ways", rig => {
        rig.inject({ kind: "shorted-lines", lines: ["D4", "D5"], forMs: 20 })
        rig.data(0x72)
        assert.equal(firstLine(rig), "p")
        rig.wait(MS)
        assert.deepEqual([rig.chip.address, rig.read(0)], [1, 0])
    })

    check("stuck busy shows in the flag and loses writes", rig => {
        rig.inject({ kind: "stuck-busy", forMs: 20 })
        rig.print("A")
        assert.deepEqual(
            [rig.read(0), firstLine(rig), rig.excused],
            [0x80, "", ["written-while-busy"]]
        )
    })

    check("a slow oscillator stretches execution", rig => {
        rig.inject({ kind: "slow-oscillator", kHz: 5, forMs: 20 })
        rig.print("AB")
        assert.deepEqual(
            [firstLine(rig), rig.excused],
            ["A", ["written-while-busy"]]
        )
    })
}

test("a set-up during a fault does not end the excuse", () => {
    const rig = new ParallelRig().start()
    rig.inject({ kind: "slow-oscillator", kHz: 190 })
    rig.start().write(1, 0x41, 0)
    rig.print("B")
    assert.deepEqual([rig.broken, rig.excused], [[], ["written-while-busy"]])
})

test("overlapping power cuts end with the last", () => {
    const rig = new Splc792aRig().start()
    rig.inject({ kind: "unplug", forMs: 100 })
    rig.inject({ kind: "power-cut", forMs: 10 })
    rig.wait(99 * MS)
    assert.equal(rig.send([]), 0)
    rig.wait(MS)
    assert.equal(rig.send([]), 1)
})

for (const [Rig, address] of [
    [BackpackRig, 0x27],
    [Splc792aRig, 0x3e],
]) {
    const send = rig => rig.i2cWrite(address, [0x80, 0x80, 0x80, 0x80])

    test(`${Rig.name}: a nack refuses once, or for a time`, () => {
        const rig = new Rig().start()
        rig.inject({ kind: "nack", afterBytes: 7 })
        assert.deepEqual([send(rig), send(rig), send(rig)], [5, 2, 5])
        rig.inject({ kind: "nack", forMs: 10 })
        assert.deepEqual([send(rig), send(rig)], [0, 0])
        rig.wait(10 * MS)
        assert.deepEqual([send(rig), rig.glass.on], [5, true])
    })

    test(`${Rig.name}: unplugged, it stays dark and silent`, () => {
        const rig = new Rig().start()
        rig.inject({ kind: "unplug" })
        rig.wait(60_000 * MS)
        assert.deepEqual([send(rig), rig.glass.on], [0, false])
    })
}

test("SPLC792A: a scramble is repeatable and never harmful", () => {
    const scrambled = seed => {
        const rig = new Splc792aRig().start()
        rig.inject({ kind: "scramble", seed })
        return rig.chip
    }
    assert.deepEqual(scrambled(3).iconRam, scrambled(3).iconRam)
    assert.notDeepEqual(scrambled(3).iconRam, scrambled(4).iconRam)
    for (let seed = 0; seed < 200; seed++) assert.ok(scrambled(seed).volts <= 7)
})

test("SPLC792A: the excuse ends with a new set-up", () => {
    const rig = new Splc792aRig().start()
    rig.inject({ kind: "slow-oscillator", kHz: 100, forMs: 10 })
    rig.print("ab")
    assert.deepEqual(
        [firstLine(rig), rig.broken, rig.excused],
        ["a", [], ["written-while-busy"]]
    )
    rig.start().command(0x3c)
    assert.deepEqual(rig.broken, ["forbidden-setting"])
})

test("LCM0826B: a stray clock spoils the next frame only", () => {
    const rig = new LcmRig().ready()
    rig.inject({ kind: "stray-pulse" })
    rig.store(3, 1, 2)
    assert.deepEqual([...rig.chip.ram.slice(3, 5)], [0, 2])
    assert.deepEqual([rig.broken, rig.excused], [[], ["partial-byte"]])
})

for (const fault of [
    { kind: "stray-pulse" },
    { kind: "scramble", seed: 1 },
    { kind: "power-cut", forMs: 10 },
    { kind: "stuck-line", line: "CD", level: 0, forMs: 10 },
    { kind: "shorted-lines", lines: ["CK", "CD"], forMs: 10 },
])
    test(`LCM0826B: ${fault.kind} is excused until a new set-up`, () => {
        const rig = new LcmRig().ready()
        const showMinus = () => rig.store(3, 0b0100)
        rig.inject(fault)
        showMinus()
        assert.notEqual(rig.glass.text, "       -")
        rig.wait(10 * MS)
        rig.ready()
        showMinus()
        assert.deepEqual([rig.glass.text, rig.broken], ["       -", []])
        rig.frame(0x24)
        assert.deepEqual(rig.broken, ["undefined-mode"])
    })

test("LCM0826B: the board reads a stuck CD", () => {
    const rig = new LcmRig().ready()
    rig.frame(0x21)
    rig.inject({ kind: "stuck-line", line: "CD", level: 0 })
    assert.deepEqual(rig.frame(0x80, "read"), [0x00])
})

test("a fault that does not fit is refused, and excuses nothing", () => {
    const rig = new ParallelRig().start()
    for (const [fault, message] of [
        [{ kind: "nack" }, /does not fit.*stray-pulse/],
        [{ kind: "scramble", display: "other" }, /no display "other".*lcd/],
        [{ kind: "stuck-line", line: "D0", level: 1 }, /"D0".*D4, D5/],
        [{ kind: "shorted-lines", lines: ["D4", "D4"] }, /two different lines/],
        [{ kind: "slow-oscillator", kHz: 0 }, /kHz 0.*from 1 to 350/],
        [{ kind: "power-cut", forMs: -1 }, /forMs -1/],
    ])
        assert.throws(() => rig.inject(fault), { name: "UserError", message })
    rig.pulse(0, 0, { high: 300 })
    assert.deepEqual(rig.broken, ["e-high-short"])
})
