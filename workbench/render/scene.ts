/** x and y in pixels, from the top left. */
export type Point = readonly [number, number]

/** A rectangle with rounded corners. */
export interface Box {
    x: number
    y: number
    width: number
    height: number
    radius: number
}

/** One filled outline. `color` is "#rrggbb". */
export type Shape = { color: string; opacity?: number } & (
    | ({ kind: "box" } & Box)
    | { kind: "polygon"; points: Point[] }
    | { kind: "stroke"; points: Point[]; thickness: number }
)

/** A picture as shapes, back to front. The PNG and the page paint the same scenes. */
export interface Scene {
    width: number
    height: number
    shapes: Shape[]
}

/** A box filled with one colour. */
export function fill(box: Box, color: string, opacity = 1): Shape {
    return { kind: "box", ...box, color, opacity }
}

/** A filled circle. */
export function disc([x, y]: Point, radius: number, color: string): Shape {
    return fill(
        grow({ x, y, width: 0, height: 0, radius }, radius, radius),
        color
    )
}

/** A box with a margin all round. */
export function grow(box: Box, margin: number, radius: number): Box {
    return {
        x: box.x - margin,
        y: box.y - margin,
        width: box.width + 2 * margin,
        height: box.height + 2 * margin,
        radius,
    }
}
