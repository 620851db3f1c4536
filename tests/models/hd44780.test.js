import assert from "node:assert/strict"
import { test } from "node:test"
import { EIGHT_BITS, FOUR_BITS, ParallelRig } from "./hd44780-rig.js"
import { US } from "./rig.js"

const text = rig => rig.glass.lines.map(line => line.trimEnd())

for (const data of [FOUR_BITS, EIGHT_BITS]) {
    const check = (name, body, options) =>
        test(`${data.length}-bit: ${name}`, () => {
            const rig = new ParallelRig({ data, ...options }).start()
            body(rig)
            assert.deepEqual(rig.circuit.violations, [])
        })
    const oneLine = data.length === 8 ? 0x30 : 0x20

    check("text and its dots", rig => {
        rig.print("F")
        rig.command(0xc1)
        rig.data(0xdf, 0x5c)
        assert.deepEqual(text(rig), ["F", " °¥"])
        assert.deepEqual(rig.glass.dots[0][0], [31, 16, 16, 30, 16, 16, 16, 0])
    })

    check("the address wraps from line to line, both ways", rig => {
        for (const [functionSet, entry, from, to] of [
            [oneLine | 8, 6, 0x27, 0x40],
            [oneLine | 8, 6, 0x67, 0x00],
            [oneLine | 8, 4, 0x40, 0x27],
            [oneLine | 8, 4, 0x00, 0x67],
            [oneLine, 6, 0x27, 0x28],
            [oneLine, 6, 0x4f, 0x00],
            [oneLine, 4, 0x00, 0x4f],
        ]) {
            rig.command(functionSet, entry, 0x80 | from)
            rig.print("x")
            assert.equal(rig.chip.address, to)
        }
    })

    check(
        "shifts move the display or the cursor, and Home undoes them",
        rig => {
            rig.print("abc")
            rig.command(0x0f, 0x18)
            assert.deepEqual(text(rig), ["bc", ""])
            assert.deepEqual(rig.glass.cursor, {
                column: 2,
                row: 0,
                line: true,
                blink: true,
            })
            rig.command(0x1c, 0x1c, 0x10, 0x10, 0x14)
            assert.deepEqual(
                [text(rig)[0], rig.glass.cursor.column],
                [" abc", 3]
            )
            rig.command(0x02)
            assert.deepEqual(
                [text(rig)[0], rig.glass.cursor.column],
                ["abc", 0]
            )
            rig.command(0x90)
            assert.equal(rig.glass.cursor, undefined)
        }
    )

    check("auto-shift follows DDRAM writes only", rig => {
        rig.command(0x07, 0x90)
        rig.print("ab")
        rig.command(0x40)
        rig.data(1)
        assert.equal(rig.glass.lines[0], "ab".padStart(16))
    })

    check("Clear resets the direction but not auto-shift", rig => {
        rig.print("a")
        rig.command(0x05, 0x01)
        assert.deepEqual(
            [text(rig), rig.chip.increment, rig.chip.autoShift],
            [["", ""], true, true]
        )
    })

    check("display off blanks the glass and keeps the text", rig => {
        rig.print("a")
        const before = rig.glass
        rig.command(0x08)
        assert.deepEqual([rig.glass.on, text(rig)], [false, ["", ""]])
        rig.command(0x0c)
        assert.deepEqual(rig.glass, before)
    })

    check("a glyph shows under both of its codes", rig => {
        rig.command(0x48)
        rig.data(1, 2, 3, 4, 5, 6, 7, 0xff)
        rig.command(0x80)
        rig.data(0x01, 0x09)
        assert.equal(text(rig)[0], "\ue001\ue001")
        assert.deepEqual(rig.glass.dots[0][1], [1, 2, 3, 4, 5, 6, 7, 31])
    })

    check("the tall font has four slots of eleven rows", rig => {
        const rows = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]
        rig.command(oneLine | 4, 0x50)
        rig.data(...rows)
        rig.command(0x80)
        rig.data(0x02, 0x03, 0x41)
        assert.equal(text(rig)[0], "\ue001\ue001A")
        assert.deepEqual(rig.glass.dots[0][1], rows)
        assert.equal(rig.glass.dots[0][2].length, 11)
    })

    check("the address counter lags the busy flag", rig => {
        rig.write(1, 0x41, 0)
        assert.equal(rig.read(0, 60 * US), 0x80)
        assert.equal(rig.read(0, 8 * US), 0x00)
        assert.equal(rig.read(0), 0x01)
    })

    check("DDRAM and CGRAM read back", rig => {
        for (const address of [0xc5, 0x7e]) {
            rig.command(address)
            rig.data(0x1a, 0x05)
            rig.command(address)
            assert.deepEqual([rig.read(1), rig.read(1)], [0x1a, 0x05])
        }
    })

    for (const columns of [16, 20])
        check(
            `the rows of a ${columns}x4`,
            rig => {
                for (const [row, address] of [
                    0,
                    0x40,
                    columns,
                    0x40 + columns,
                ].entries()) {
                    rig.command(0x80 | address)
                    rig.print(String(row))
                }
                assert.deepEqual(text(rig), ["0", "1", "2", "3"])
                rig.command(oneLine)
                assert.deepEqual(text(rig), ["0", "", "2", ""])
            },
            { columns, rows: 4 }
        )

    for (const [split, shown] of [
        [true, "01234567b"],
        [false, "0123456789"],
    ])
        check(
            `a 16x1 with split ${split}`,
            rig => {
                rig.print("0123456789")
                rig.command(0xc0)
                rig.print("b")
                assert.deepEqual(text(rig), [shown])
            },
            { rows: 1, split }
        )

    check(
        "a 40x4 is two chips",
        rig => {
            rig.print("upper")
            rig.enable = "E2"
            rig.start().command(0xc0, 0x0e)
            rig.print("lower")
            assert.deepEqual(text(rig), ["upper", "", "", "lower"])
            assert.equal(rig.glass.cursor.row, 3)
            assert.equal(rig.circuit.chip("lcd", 1).address, 0x45)
        },
        { columns: 40, rows: 4, e2: "E2" }
    )
}

test("a read straight after a write gives the stale byte", () => {
    const rig = new ParallelRig().start()
    rig.print("a")
    assert.equal(rig.read(1), 0x61)
})

test("unwired D0-D3 read high", () => {
    const rig = new ParallelRig()
    const values = []
    rig.circuit.onTransfer(transfer => values.push(transfer.value))
    rig.start()
    assert.deepEqual(values.slice(0, 5), [0x3f, 0x3f, 0x3f, 0x2f, 0x28])
})

test("the backlight follows its pin in either polarity, and is off while it floats", () => {
    for (const backlightActiveLow of [false, true]) {
        const rig = new ParallelRig({ backlight: "BL", backlightActiveLow })
        assert.equal(rig.glass.backlight, false)
        rig.set("BL", !backlightActiveLow)
        assert.equal(rig.glass.backlight, true)
        rig.set("BL", backlightActiveLow)
        assert.equal(rig.glass.backlight, false)
    }
    assert.equal(new ParallelRig().glass.backlight, true)
})

test("ROM A02 has its own characters", () => {
    const rig = new ParallelRig({ rom: "A02" }).start()
    rig.data(0x5c, 0x7e, 0x81, 0x98, 0x99, 0xad, 0xb0, 0xdf)
    assert.equal(text(rig)[0], "\\~Д🔔ΘЯ°ß")
})

test("ROM A02 reads Φ at 0xD8, where its dots have an upright stroke", () => {
    const rig = new ParallelRig({ rom: "A02" }).start()
    rig.data(0xd8)
    assert.equal(text(rig)[0], "Φ")
    assert.deepEqual(
        rig.glass.dots[0][0].filter(Boolean),
        [14, 4, 14, 21, 14, 4, 14]
    )
})

test("a split row of any even length has its right half on the second line", () => {
    const rig = new ParallelRig({ columns: 12, rows: 1, split: true }).start()
    rig.print("abcdef")
    rig.command(0xc0)
    rig.print("ghijkl")
    assert.deepEqual(rig.glass.lines, ["abcdefghijkl"])
})
