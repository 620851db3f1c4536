import { DOT_PITCH } from "../../render/character-scene.ts"
import type { Scene, Shape } from "../../render/scene.ts"

/** Paints a scene about as wide as the canvas's parent, at the screen's own resolution. */
export function paintScene(canvas: HTMLCanvasElement, scene: Scene): void {
    const room = canvas.parentElement!.clientWidth * devicePixelRatio
    const pitch = Math.min(room / scene.width, devicePixelRatio) * DOT_PITCH
    // A whole number of pixels to a dot keeps the dots alike, where there are enough.
    const scale = (pitch >= 3 ? Math.floor(pitch) : pitch) / DOT_PITCH
    canvas.width = Math.ceil(scene.width * scale)
    canvas.height = Math.ceil(scene.height * scale)
    canvas.style.width = `${canvas.width / devicePixelRatio}px`
    const context = canvas.getContext("2d")!
    context.scale(scale, scale)
    context.lineCap = context.lineJoin = "round"
    for (const shape of scene.shapes) paintShape(context, shape)
}

function paintShape(context: CanvasRenderingContext2D, shape: Shape): void {
    context.globalAlpha = shape.opacity ?? 1
    context.fillStyle = context.strokeStyle = shape.color
    context.beginPath()
    if (shape.kind === "box")
        context.roundRect(
            shape.x,
            shape.y,
            shape.width,
            shape.height,
            shape.radius
        )
    else for (const [x, y] of shape.points) context.lineTo(x, y)
    if (shape.kind !== "stroke") return context.fill()
    context.lineWidth = shape.thickness
    context.stroke()
}
