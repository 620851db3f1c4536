// The emulator's own core is the reference: every timing that we publish rests on it.
import assert from "node:assert/strict"
import { test } from "node:test"
import { RP2040 } from "rp2350js"
import { fillRandomly, randomBytes } from "../../workbench/models/random.ts"
import { Sprinter } from "../../workbench/simulation/engines/pico-sprint.ts"

const FLASH = 0x1000_0000
const RAM = 0x2000_0000
const CODE = 0x100
/** Every address that the registers below can add up to lies within this much. */
const NEAR = 0x1000
const EDGES = [
    0, 1, 31, 32, 33, 0x7fff_ffff, 0x8000_0000, 0xffff_ffff, 0xffff_fff9,
]

const random = randomBytes(1)
const anyWord = () => [0, 0, 0, 0].reduce(word => (word << 8) | random(), 0)
const VALUES = [
    anyWord,
    () => EDGES[random() % EDGES.length],
    () => random() % 40,
    () => random(),
    () => RAM + 0x400 + random(),
    () => RAM + 0x400 + random(),
    () => FLASH + 0x400 + random(),
    () => 0xd000_0000,
]

function newChip() {
    const chip = new RP2040()
    chip.logger = { debug() {}, info() {}, warn() {}, error() {} }
    for (const memory of [chip.sram, chip.flash])
        fillRandomly(memory.subarray(0, NEAR), 0xff, randomBytes(2))
    return chip
}

const stateOf = ({ core0 }) =>
    `${core0.registers} flags ${core0.APSR >>> 28} cycles ${core0.cycles}`
const ramOf = chip => Buffer.from(chip.sram.buffer, 0, NEAR)

test("every instruction does what the emulator's does, in as many cycles, or is left to it", () => {
    const [ours, theirs] = [newChip(), newChip()]
    const sprinter = new Sprinter(ours)
    let taken = 0
    for (let round = 0; round < 4 * 0x10000; round++) {
        const op = round & 0xffff
        const registers = Array.from({ length: 16 }, () =>
            VALUES[random() & 7]()
        )
        registers[13] = RAM + 0x400 + 4 * random()
        registers[15] = FLASH + CODE + (random() & 2)
        const flags = random() << 24
        const second = 0xe000 | anyWord()
        for (const { core0, flashView } of [ours, theirs]) {
            core0.registers.set(registers)
            core0.APSR = flags
            flashView.setUint32(core0.PC - FLASH, op | (second << 16), true)
        }

        if (sprinter.run(1, 0)) {
            theirs.core0.executeInstruction()
            taken++
        }
        if (
            stateOf(ours) !== stateOf(theirs) ||
            !ramOf(ours).equals(ramOf(theirs))
        )
            assert.fail(
                `0x${op.toString(16)} on ${registers}:\n${stateOf(ours)}\n${stateOf(theirs)}`
            )
    }
    assert.ok(taken > 2 * 0x10000, `it ran only ${taken}`)
})

test("it stops as its budget runs out, and before a store to the watched word", () => {
    const chip = newChip()
    const sprinter = new Sprinter(chip)
    // ADDS r1, #4; STR r0, [r1]; B to the start: five cycles a turn.
    chip.flash16.set([0x3104, 0x6008, 0xe7fc])
    chip.core0.PC = FLASH
    chip.core0.registers[1] = RAM

    assert.equal(sprinter.run(12, 0), 13)
    assert.equal(sprinter.run(1000, RAM + 20), 8)
    assert.deepEqual(
        [chip.core0.PC, chip.core0.registers[1]],
        [FLASH + 2, RAM + 20]
    )
})
