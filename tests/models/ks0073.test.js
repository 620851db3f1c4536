import assert from "node:assert/strict"
import { test } from "node:test"
import { ParallelRig } from "./hd44780-rig.js"

const KS0073 = { columns: 20, rows: 4, rowAddresses: [0x00, 0x20, 0x40, 0x60] }
const FOUR_LINES = [0x2c, 0x09, 0x28]
const linesOf = ({ glass }) => glass.lines.map(line => line.trimEnd())

test("KS0073: in four-line mode the counter runs from each line's 20th cell to the next line", () => {
    const rig = new ParallelRig(KS0073).start()
    rig.command(...FOUR_LINES)
    for (const address of [0x13, 0x33, 0x53, 0x73]) {
        rig.command(0x80 | address)
        rig.print(">" + (address >> 5))
    }
    assert.deepEqual(
        linesOf(rig),
        [..."3012"].map(first => first.padEnd(19) + ">")
    )
    rig.command(0x18)
    assert.equal(linesOf(rig)[1], ">0".padStart(20))
    assert.deepEqual(rig.broken, [])
})

test("KS0073: its last row has no addresses until that mode is set, and other cells none after", () => {
    for (const [mode, address] of [
        [[], 0x70],
        [FOUR_LINES, 0x14],
    ]) {
        const rig = new ParallelRig(KS0073).start()
        rig.command(...mode, 0x80 | address)
        rig.print("x")
        assert.deepEqual(rig.broken, ["no-such-address"])
    }
})

test("other row addresses are a plain HD44780's", () => {
    const rig = new ParallelRig({
        columns: 16,
        rows: 4,
        rowAddresses: [0x00, 0x40, 0x14, 0x54],
    }).start()
    rig.command(0x80 | 0x54)
    rig.print("last")
    assert.deepEqual(linesOf(rig), ["", "", "", "last"])
})
