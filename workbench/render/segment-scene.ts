import type { Legend, SegmentGlass } from "../models/types.ts"
import { housingScene, VIEW_ORIGIN } from "./housing.ts"
import { LEGEND_LABELS, LEGENDS } from "./legends.ts"
import { letter } from "./lettering.ts"
import { disc, type Point, type Scene, type Shape } from "./scene.ts"

const VIEW = { width: 570, height: 114 }
const DIGIT = { left: 6, top: 36, width: 34, height: 72, pitch: 58 }
const HALF_THICKNESS = 4.2
const SEGMENT_GAP = 1.3
const SLANT = 0.08
const INK = "#171d19"
/** The digits, counted from 0, that have a point after them. */
const POINTS_AFTER = [3, 4, 5, 6]

/** The two ends of segments A to G, as fractions of a digit. */
// prettier-ignore
const SEGMENT_ENDS: [Point, Point][] = [
    [[0, 0], [1, 0]], [[1, 0], [1, 0.5]], [[1, 0.5], [1, 1]], [[0, 1], [1, 1]],
    [[0, 0.5], [0, 1]], [[0, 0], [0, 0.5]], [[0, 0.5], [1, 0.5]],
]

/** Each legend's left, top and height. The manual's figure is lost, so the places are ours. */
const LEGEND_PLACES: Record<Legend, [number, number, number]> = {
    heat: [2, 1, 14],
    flow: [69, 1, 14],
    remaining: [140, 1, 14],
    total: [258, 1, 14],
    supply: [336, 1, 14],
    return: [425, 1, 14],
    error: [536, 1, 14],
    kilo: [484, 34, 18],
    wattHours: [498, 34, 18],
    megajoules: [542, 34, 18],
    cubicMetres: [484, 63, 18],
    per: [516, 63, 18],
    hour: [529, 63, 18],
    celsius: [484, 92, 18],
}

/** The middle of a digit's segment (0 to 6 for A to G, 7 for the point) in the scene. */
export function segmentCentre(digit: number, segment: number): Point {
    if (segment === 7)
        return place(digit, [(DIGIT.width + DIGIT.pitch) / 2, DIGIT.height + 1])
    const [[x1, y1], [x2, y2]] = SEGMENT_ENDS[segment]
    return place(digit, [
        ((x1 + x2) / 2) * DIGIT.width,
        ((y1 + y2) / 2) * DIGIT.height,
    ])
}

/** An LCM0826B with its segments, points and legends. */
export function segmentScene(name: string, glass: SegmentGlass): Scene {
    const scene = housingScene(VIEW.width, VIEW.height, {
        name,
        board: "#1b4f86",
        glass: "#bcc6b3",
        pins: 6,
    })
    const opacity = (lit: boolean): number => (lit && glass.on ? 0.95 : 0.075)
    glass.digits.forEach((bits, digit) => {
        const parts = SEGMENT_ENDS.map(ends => segmentShape(digit, ends))
        if (POINTS_AFTER.includes(digit))
            parts.push(disc(segmentCentre(digit, 7), 4.4, INK))
        parts.forEach((part, bit) =>
            scene.shapes.push({
                ...part,
                opacity: opacity(((bits >> bit) & 1) === 1),
            })
        )
    })
    for (const legend of LEGENDS) {
        const [x, y, height] = LEGEND_PLACES[legend]
        scene.shapes.push(
            ...letter(LEGEND_LABELS[legend], {
                at: [VIEW_ORIGIN.x + x, VIEW_ORIGIN.y + y],
                height,
                color: INK,
                opacity: opacity(glass.icons.includes(legend)),
            })
        )
    }
    return scene
}

function segmentShape(digit: number, [from, to]: [Point, Point]): Shape {
    const across = from[1] === to[1]
    const start = SEGMENT_GAP
    const end = (across ? DIGIT.width : DIGIT.height / 2) - SEGMENT_GAP
    const half = HALF_THICKNESS
    const hexagon: Point[] = [
        [start, 0],
        [start + half, -half],
        [end - half, -half],
        [end, 0],
        [end - half, half],
        [start + half, half],
    ]
    const points = hexagon.map(([along, aside]) =>
        place(digit, [
            from[0] * DIGIT.width + (across ? along : aside),
            from[1] * DIGIT.height + (across ? aside : along),
        ])
    )
    return { kind: "polygon", points, color: INK }
}

function place(digit: number, [x, y]: Point): Point {
    const left = VIEW_ORIGIN.x + DIGIT.left + digit * DIGIT.pitch
    return [
        left + x + (DIGIT.height - y) * SLANT,
        VIEW_ORIGIN.y + DIGIT.top + y,
    ]
}
