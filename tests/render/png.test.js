import assert from "node:assert/strict"
import { test } from "node:test"
import { PNG } from "pngjs"
import { dotPosition } from "../../workbench/render/character-scene.ts"
import { LEGENDS } from "../../workbench/render/legends.ts"
import { drawPng, PNG_MARGIN } from "../../workbench/render/png.ts"
import { segmentCentre } from "../../workbench/render/segment-scene.ts"
import { characterGlass, LETTER_F, segmentGlass } from "./glasses.js"

/** Draws one module, and gives the green level at any point of its scene. */
function greenIn(glass) {
    const { data, width } = PNG.sync.read(drawPng({ module: glass }))
    return point => {
        const [x, y] = point.map(along => Math.floor(along + PNG_MARGIN))
        return data[4 * (y * width + x) + 1]
    }
}

function dotGreen(glass) {
    const green = greenIn(glass)
    return (cell, dot) => green(dotPosition(glass, cell, dot).map(n => n + 2))
}

function readCell(glass, cell) {
    const green = dotGreen(glass)
    return glass.dots[0][0].map((_, y) =>
        [0, 1, 2, 3, 4].reduce(
            (bits, x) => 2 * bits + (green(cell, [x, y]) < 80 ? 1 : 0),
            0
        )
    )
}

const FIRST = { column: 0, row: 0 }
const COG = {
    cells: [LETTER_F],
    icons: Array(16).fill(0),
    volts: 6,
    ratedVolts: 6,
}

test("the picture has each dot where the glass has it", () => {
    const glass = characterGlass({ cells: [LETTER_F], columns: 20, rows: 4 })
    const blank = Array(8).fill(0)
    assert.deepEqual(readCell(glass, FIRST), LETTER_F[1])
    assert.deepEqual(readCell(glass, { column: 19, row: 3 }), blank)
    assert.deepEqual(readCell({ ...glass, on: false }, FIRST), blank)
})

test("a still shows the cursor's line under its character", () => {
    const cursor = { ...FIRST, line: true, blink: true }
    const glass = characterGlass({ cells: [LETTER_F], cursor })
    assert.deepEqual(readCell(glass, FIRST), LETTER_F[1].with(7, 31))
})

test("double height stretches one row over both", () => {
    const glass = characterGlass({
        cells: [LETTER_F],
        rows: 1,
        doubleHeight: true,
    })
    assert.deepEqual(
        [0, 1].flatMap(row => readCell(glass, { column: 0, row })),
        [31, 31, 16, 16, 16, 16, 30, 30, 16, 16, 16, 16, 16, 16, 0, 0]
    )
})

test("the glass follows its backlight's brightness and colour", () => {
    const level = light => dotGreen(characterGlass(light))(FIRST, [0, 0])
    const [dark, dim, bright] = [0, 0.3, 1].map(brightness =>
        level({ brightness })
    )
    assert.ok(dark < dim - 20 && dim < bright - 20)
    assert.ok(level({ color: [255, 0, 0] }) < 100)
    assert.ok(level({ color: [0, 255, 0] }) > 200)
})

test("a program with no display still gives a picture", () => {
    assert.equal(PNG.sync.read(drawPng({})).width, PNG_MARGIN)
})

test("contrast is best at the rated voltage", () => {
    const contrast = volts => {
        const green = dotGreen(characterGlass({ ...COG, volts }))
        return green(FIRST, [0, 0]) - green(FIRST, [4, 7])
    }
    assert.ok(contrast(6) > contrast(5) && contrast(6) > contrast(7))
    assert.equal(contrast(3), 0)
})

test("an icon bit changes the picture", () => {
    const picture = icons => drawPng({ cog: characterGlass({ ...COG, icons }) })
    assert.ok(!picture(COG.icons).equals(picture(COG.icons.with(15, 1))))
})

test("a narrow glass has no icons beyond its edge", () => {
    const picture = icons =>
        drawPng({ cog: characterGlass({ ...COG, columns: 8, icons }) })
    assert.ok(picture(COG.icons).equals(picture(COG.icons.with(8, 31))))
})

test("each segment and point is lit by its own bit", () => {
    const digits = [1, 2, 4, 0x88, 0x10, 0xa0, 0x40, 0x7f]
    const green = greenIn(segmentGlass({ digits }))
    const read = digits.map((_, digit) =>
        [7, 6, 5, 4, 3, 2, 1, 0].reduce(
            (bits, bit) =>
                2 * bits + (green(segmentCentre(digit, bit)) < 80 ? 1 : 0),
            0
        )
    )
    assert.deepEqual(read, digits)
})

test("each of the 14 legends has a look of its own", () => {
    const pictures = [[], ...LEGENDS.map(legend => [legend])].map(icons =>
        drawPng({ meter: segmentGlass({ icons }) }).toString("base64")
    )
    assert.equal(new Set(pictures).size, 15)
})
