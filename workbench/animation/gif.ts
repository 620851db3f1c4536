import gifenc from "gifenc"
import { paint } from "../render/raster.ts"
import type { Scene } from "../render/scene.ts"

/** A picture, and how long it stays. */
export interface Frame {
    scene: Scene
    ms: number
}

const UNCHANGED = 255
const KEEP_PREVIOUS = 1

function pixelsOf({ width, height, shapes }: Scene): Uint8Array {
    const data = new Uint8Array(4 * width * height).fill(0xff)
    for (const shape of shapes) paint({ width, height, data }, shape, [0, 0])
    return data
}

/** A looping GIF of frames of one size. Each holds only what differs from the one before. */
export function encodeGif(frames: Frame[]): Uint8Array {
    const { width, height } = frames[0].scene
    const pictures = frames.map(({ scene }) => pixelsOf(scene))
    const palette = gifenc.quantize(
        new Uint8Array(Buffer.concat(pictures)),
        UNCHANGED
    )
    const gif = gifenc.GIFEncoder()
    let previous: Uint8Array | undefined
    pictures.forEach((picture, i) => {
        const indexes = gifenc.applyPalette(picture, palette)
        const changes = indexes.map((index, at) =>
            index === previous?.[at] ? UNCHANGED : index
        )
        gif.writeFrame(changes, width, height, {
            palette: previous
                ? undefined
                : Array.from(
                      { length: 256 },
                      (_, at) => palette[at] ?? [0, 0, 0]
                  ),
            delay: frames[i].ms,
            transparent: !!previous,
            transparentIndex: UNCHANGED,
            dispose: KEEP_PREVIOUS,
        })
        previous = indexes
    })
    gif.finish()
    return gif.bytes()
}
