import type { Box, Point, Shape } from "./scene.ts"

/** Opaque pixels, four bytes each, row by row. */
export interface Bitmap {
    width: number
    height: number
    data: Uint8Array
}

/** Paints a shape with smooth edges, its scene's origin at the whole pixel `[left, top]`. */
export function paint(bitmap: Bitmap, shape: Shape, [left, top]: Point): void {
    const rgb = [1, 3, 5].map(at => parseInt(shape.color.slice(at, at + 2), 16))
    const [[minX, minY], [maxX, maxY]] = bounds(shape)
    const endX = Math.min(maxX, bitmap.width - left)
    const endY = Math.min(maxY, bitmap.height - top)
    for (let y = Math.max(Math.floor(minY), -top); y < endY; y++)
        for (let x = Math.max(Math.floor(minX), -left); x < endX; x++) {
            const covered = 0.5 - distance(shape, x + 0.5, y + 0.5)
            if (covered <= 0) continue
            const alpha = Math.min(covered, 1) * (shape.opacity ?? 1)
            const at = 4 * ((top + y) * bitmap.width + left + x)
            for (let channel = 0; channel < 3; channel++)
                bitmap.data[at + channel] = Math.round(
                    rgb[channel] * alpha +
                        bitmap.data[at + channel] * (1 - alpha)
                )
        }
}

function bounds(shape: Shape): [Point, Point] {
    if (shape.kind === "box")
        return [
            [shape.x, shape.y],
            [shape.x + shape.width, shape.y + shape.height],
        ]
    const margin = shape.kind === "stroke" ? shape.thickness : 1
    const xs = shape.points.map(([x]) => x)
    const ys = shape.points.map(([, y]) => y)
    return [
        [Math.min(...xs) - margin, Math.min(...ys) - margin],
        [Math.max(...xs) + margin, Math.max(...ys) + margin],
    ]
}

/** From a point to the shape's edge; negative inside. */
function distance(shape: Shape, x: number, y: number): number {
    if (shape.kind === "box") return boxDistance(shape, x, y)
    if (shape.kind === "stroke")
        return pathDistance(shape.points, x, y) - shape.thickness / 2
    const outline = [...shape.points, shape.points[0]]
    return pathDistance(outline, x, y) * (encloses(outline, x, y) ? -1 : 1)
}

function boxDistance(box: Box, x: number, y: number): number {
    const dx = Math.abs(x - box.x - box.width / 2) - box.width / 2 + box.radius
    const dy =
        Math.abs(y - box.y - box.height / 2) - box.height / 2 + box.radius
    const pastCorner = dx > 0 && dy > 0
    return (pastCorner ? Math.hypot(dx, dy) : Math.max(dx, dy)) - box.radius
}

function pathDistance(points: Point[], x: number, y: number): number {
    let nearest = Infinity
    for (let i = 1; i < points.length; i++) {
        const [x1, y1] = points[i - 1]
        const dx = points[i][0] - x1
        const dy = points[i][1] - y1
        const along = ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy)
        const t = Math.min(1, Math.max(0, along))
        nearest = Math.min(
            nearest,
            Math.hypot(x - x1 - t * dx, y - y1 - t * dy)
        )
    }
    return nearest
}

function encloses(outline: Point[], x: number, y: number): boolean {
    let inside = false
    for (let i = 1; i < outline.length; i++) {
        const [x1, y1] = outline[i - 1]
        const [x2, y2] = outline[i]
        if (y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1))
            inside = !inside
    }
    return inside
}
