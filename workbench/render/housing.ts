import { letter } from "./lettering.ts"
import { type Box, disc, fill, grow, type Scene, type Shape } from "./scene.ts"

/** What surrounds a module's glass. */
export interface Housing {
    name: string
    board: string
    glass: string
    pins: number
}

/** Where the viewing area starts in a module's scene. */
export const VIEW_ORIGIN = { x: 58, y: 62 }
const GLASS_MARGIN = 16
const BEZEL_MARGIN = 30
const PIN_PITCH = 22
const GOLD = "#d8b765"
const HOLE = "#15191d"

/** A circuit board, bezel and empty glass around a viewing area of this size. */
export function housingScene(
    width: number,
    height: number,
    housing: Housing
): Scene {
    const view: Box = { ...VIEW_ORIGIN, width, height, radius: 0 }
    const size = { width: width + 2 * view.x, height: height + 2 * view.y }
    const board: Box = { x: 0, y: 0, ...size, radius: 12 }
    const glass = grow(view, GLASS_MARGIN, 7)
    const bezel = grow(view, BEZEL_MARGIN, 6)
    const shapes = [
        fill(board, housing.board),
        fill(board, "#ffffff", 0.16),
        fill(grow(board, -2, 10), housing.board),
        ...mountingHoles(board),
        ...header(housing.pins, size.width),
        fill({ ...grow(bezel, 1, 8), y: bezel.y + 2 }, "#000000", 0.3),
        fill(bezel, "#3a3f45"),
        fill(grow(bezel, -1.5, 5), "#1a1d21"),
        fill(glass, housing.glass),
        fill(glass, "#000000", 0.3),
        fill(
            { ...grow(glass, -2, 6), y: glass.y + 4, height: glass.height - 5 },
            housing.glass
        ),
        ...letter(housing.name.toUpperCase().slice(0, width / 12), {
            at: [view.x - GLASS_MARGIN, size.height - 21],
            height: 11,
            color: "#ffffff",
            opacity: 0.9,
        }),
    ]
    return { ...size, shapes }
}

function mountingHoles({ width, height }: Box): Shape[] {
    return [16, width - 16].flatMap(x =>
        [16, height - 16].flatMap(y => [
            disc([x, y], 9.5, GOLD),
            disc([x, y], 6, HOLE),
        ])
    )
}

function header(pins: number, boardWidth: number): Shape[] {
    const pitch = Math.min(PIN_PITCH, (boardWidth - 100) / pins)
    return Array.from({ length: pins }, (_, pin) => 50 + pin * pitch).flatMap(
        x => [
            fill({ x: x - 6, y: 7, width: 12, height: 18, radius: 6 }, GOLD),
            disc([x, 16], 3, HOLE),
        ]
    )
}
