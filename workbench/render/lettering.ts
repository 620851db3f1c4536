import type { Point, Shape } from "./scene.ts"

// A pen font, so that pictures need no system font. Each pair of digits is a
// point on a grid 4 wide (6 for M, W and m) and 8 high; a comma lifts the pen.
const STROKES: Record<string, string> = {
    A: "08 20 48,16 36",
    B: "04 34 45 47 38 08 00 30 41 43 34",
    C: "41 30 10 01 07 18 38 47",
    D: "00 30 41 47 38 08 00",
    E: "40 00 08 48,04 34",
    F: "40 00 08,04 34",
    G: "41 30 10 01 07 18 38 47 44 24",
    H: "00 08,40 48,04 44",
    I: "00 08",
    J: "40 47 38 18 07",
    K: "00 08,40 05,14 48",
    L: "00 08 48",
    M: "08 00 35 60 68",
    N: "08 00 48 40",
    O: "10 30 41 47 38 18 07 01 10",
    P: "08 00 30 41 43 34 04",
    Q: "10 30 41 47 38 18 07 01 10,26 49",
    R: "08 00 30 41 43 34 04,24 48",
    S: "41 30 10 01 03 14 34 45 47 38 18 07",
    T: "00 40,20 28",
    U: "00 07 18 38 47 40",
    V: "00 28 40",
    W: "00 18 33 58 60",
    X: "00 48,40 08",
    Y: "00 24 40,24 28",
    Z: "00 40 08 48",
    0: "10 30 41 47 38 18 07 01 10",
    1: "02 20 28",
    2: "01 10 30 41 43 07 08 48",
    3: "01 10 30 41 43 34 24,34 45 47 38 18 07",
    4: "38 30 06 46",
    5: "40 00 03 33 44 47 38 18 07",
    6: "30 10 01 07 18 38 47 44 33 03",
    7: "00 40 18",
    8: "14 03 01 10 30 41 43 34 14 05 07 18 38 47 45 34",
    9: "18 38 47 41 30 10 01 04 15 45",
    h: "00 08,03 33 44 48",
    k: "00 08,43 06,25 48",
    m: "08 03 53 64 68,33 38",
    "³": "00 30 34 04,12 32",
    "°": "00 20 22 02 00",
    "/": "08 30",
    "-": "04 34",
}
const GRID_HEIGHT = 8
const LETTER_GAP = 2.4
const SPACE_WIDTH = 2

/** Where and how to write. `at` is the top of the text's left edge, or of its centre. */
export interface Pen {
    at: Point
    height: number
    color: string
    opacity?: number
    centred?: boolean
}

/** Writes capitals, digits and the unit symbols; any other character leaves a space. */
export function letter(text: string, pen: Pen): Shape[] {
    const paths: Point[][] = []
    let left = 0
    for (const character of text) {
        const strokes = strokesOf(character)
        for (const stroke of strokes)
            paths.push(stroke.map(([x, y]) => [left + x, y]))
        const xs = strokes.flat().map(([x]) => x)
        left += (xs.length ? Math.max(...xs) : SPACE_WIDTH) + LETTER_GAP
    }
    const scale = pen.height / GRID_HEIGHT
    const shift = pen.centred ? (left - LETTER_GAP) / 2 : 0
    return paths.map(path => ({
        kind: "stroke",
        points: path.map(([x, y]) => [
            pen.at[0] + (x - shift) * scale,
            pen.at[1] + y * scale,
        ]),
        thickness: 1.2 * scale,
        color: pen.color,
        opacity: pen.opacity,
    }))
}

function strokesOf(character: string): Point[][] {
    return (STROKES[character]?.split(",") ?? []).map(stroke =>
        stroke.split(" ").map(([x, y]): Point => [Number(x), Number(y)])
    )
}
