import assert from "node:assert/strict"
import { test } from "node:test"
import { MS } from "../../workbench/models/clock.ts"
import { Aht20 } from "../../workbench/models/sensors/aht20.ts"
import { Sht30, Shtc3 } from "../../workbench/models/sensors/sensirion.ts"

function send(chip, ms, ...bytes) {
    return (
        chip.start(false, ms * MS) &&
        bytes.every(byte => chip.write(byte, ms * MS))
    )
}

function receive(chip, ms, length) {
    return (
        chip.start(true, ms * MS) && Array.from({ length }, () => chip.read())
    )
}

// The count 0xBEEF, whose checksum is 0x92, is the example in Sensirion's datasheets.
const BEEF = 0xbeef / 0xffff
const air = () => ({ celsius: -45 + 175 * BEEF, percent: 100 * BEEF })
const MEASURED = [0xbe, 0xef, 0x92, 0xbe, 0xef, 0x92]

test("an SHT30 answers once, and only when its measurement is done", () => {
    const chip = new Sht30(air)
    assert.equal(send(chip, 0, 0x12, 0x34), false)
    assert.equal(send(chip, 0, 0x24, 0x00), true)
    assert.equal(receive(chip, 14, 6), false)
    assert.deepEqual(receive(chip, 15, 6), MEASURED)
    assert.equal(receive(chip, 16, 6), false)
})

test("a sleeping SHTC3 takes no command but the one that wakes it", () => {
    const chip = new Shtc3(air)
    send(chip, 0, 0xb0, 0x98)
    assert.equal(send(chip, 1, 0x78, 0x66), false)
    send(chip, 2, 0x35, 0x17)
    assert.equal(send(chip, 3, 0x78, 0x66), true)
    assert.deepEqual(receive(chip, 16, 6), MEASURED)
})

test("an AHT20 is busy for 80 ms, and packs two counts of 20 bits", () => {
    const chip = new Aht20(() => ({ celsius: 150, percent: 25 }))
    send(chip, 0, 0xac, 0x33, 0x00)
    assert.deepEqual(receive(chip, 79, 1), [0x88])
    assert.deepEqual(receive(chip, 80, 6), [0x08, 0x40, 0x00, 0x0f, 0xff, 0xff])
})
