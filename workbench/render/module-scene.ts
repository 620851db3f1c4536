import type { Glass } from "../models/types.ts"
import { characterScene } from "./character-scene.ts"
import type { Scene } from "./scene.ts"
import { segmentScene } from "./segment-scene.ts"

/** The picture of one module. `timeMs` sets the phase of a blinking cursor. */
export function moduleScene(name: string, glass: Glass, timeMs = 0): Scene {
    return glass.kind === "characters"
        ? characterScene(name, glass, timeMs)
        : segmentScene(name, glass)
}
