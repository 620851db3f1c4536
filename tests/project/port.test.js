import assert from "node:assert/strict"
import { test } from "node:test"
import { portProgram } from "../../workbench/project/port.ts"
import {
    gpiosFor,
    i2cProblem,
    settingsWith,
    takenPins,
} from "../../workbench/toolchain/board-pins.ts"
import { findBoard, readBuildConfig } from "../../workbench/toolchain/boards.ts"
import { ROOT } from "../cli/scratch.js"

const HEAD = `import { pins } from "@dsboard/lcd_pico"\r\n`
const PARALLEL = `${HEAD}new ParallelBus(pins.RS_CK, pins.LCD_E, pins.LCD_D4, pins.LCD_D5, pins.LCD_D6, pins.LCD_D7)\r\n`
const BACKPACK = `${HEAD}import {\r\n    BackpackBus,\r\n} from "devicescript-lcd"\r\n\r\nnew BackpackBus()\r\n`
const TOO_SMALL =
    "kittenbot_grapebit_esp32c3 msr207_v42 msr207_v43 seeed_xiao_esp32c3_msr218".split(
        " "
    )

const boards = Object.keys(readBuildConfig(ROOT).boards).map(id =>
    findBoard(ROOT, id)
)
const pinsIn = text => text.match(/(?<=pins\.)\w+/g) ?? []

function assertSafe(board, pins) {
    const taken = takenPins(board, settingsWith(board))
    assert.equal(new Set(pins).size, pins.length)
    for (const pin of pins) {
        const gpio = board.pins[pin]
        const what = `${pin} of ${board.id}`
        assert.ok(
            gpiosFor(board, "io").includes(gpio) && !taken.has(gpio),
            what
        )
        assert.doesNotMatch(pin, /PWR|^LED/)
        for (const duty of ["boot", "flash", "psram", "usb", "wifi"])
            assert.ok(!gpiosFor(board, duty).includes(gpio), what)
    }
}

test("every board gets six safe pins for a parallel module, or says that it has too few", () => {
    assert.ok(boards.length > 20)
    for (const board of boards)
        if (TOO_SMALL.includes(board.id))
            assert.throws(
                () => portProgram(PARALLEL, board),
                /needs 6\. .*--module backpack/
            )
        else assertSafe(board, pinsIn(portProgram(PARALLEL, board)))
})

test("every board gets I2C: its own, or on a safe pair that its chip can route", () => {
    for (const board of boards) {
        const text = portProgram(BACKPACK, board)
        const pins = pinsIn(text)
        assert.equal(pins.length, board.config.i2c ? 0 : 2, board.id)
        if (!pins.length) continue
        assertSafe(board, pins)
        assert.equal(
            i2cProblem(
                board,
                pins.map(pin => board.pins[pin])
            ),
            undefined
        )
        assert.match(
            text,
            /"devicescript-lcd"\n\nconfigureHardware\(.*\)\n\nnew BackpackBus/
        )
    }
})

test("a stock board keeps the manual's GPIOs where it has them free", () => {
    const ported = (id, kin) =>
        pinsIn(
            portProgram(PARALLEL, findBoard(ROOT, id), findBoard(ROOT, kin))
        ).join(" ")
    assert.equal(ported("pico_w", "lcd_pico"), "GP8 GP9 GP10 GP11 GP12 GP13")
    assert.equal(
        ported("esp32_devkit_c", "lcd_esp32"),
        "P18 P27 P32 P33 P25 P26"
    )
    assert.equal(
        ported("esp32c3_supermini", "lcd_esp32c3"),
        "P4 P10 P0 P1 P3 P5"
    )
})
