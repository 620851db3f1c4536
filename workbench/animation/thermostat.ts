// `npm run animation`: operates the thermostat example in the simulator, and films it for the README.
import { writeFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { isDeepStrictEqual } from "node:util"
import { letter } from "../render/lettering.ts"
import { moduleScene } from "../render/module-scene.ts"
import {
    disc,
    fill,
    type Point,
    type Scene,
    type Shape,
} from "../render/scene.ts"
import { simulate } from "../simulation/simulate.ts"
import { encodeGif, type Frame } from "./gif.ts"

const ROOT = new URL("../../", import.meta.url)
const OUTPUT = "docs/images/thermostat.gif"
const FRAME_MS = 100
const PANEL_WIDTH = 190
const CLICKS_PER_TURN = 12
const [BENCH, METAL, DARK, PRESSED, GLOW] = [
    "#14181d",
    "#c9d1d9",
    "#39424d",
    "#58a6ff",
    "#ff7b39",
]

const { simulation } = await simulate({
    project: fileURLToPath(ROOT),
    program: "src/examples/thermostat.ts",
    setUp(simulation) {
        simulation.set("room", 21.4)
        simulation.set("humidity", 46)
    },
    thenMs: 1500,
})

function caption(text: string, at: Point): Shape[] {
    return letter(text, { at, height: 13, color: METAL, centred: true })
}

function knob([x, y]: Point): Shape[] {
    const angle = (2 * Math.PI * simulation.get("knob")) / CLICKS_PER_TURN
    const along = (radius: number): Point => [
        x + radius * Math.sin(angle),
        y - radius * Math.cos(angle),
    ]
    const pressed = simulation.get("select")
    return [
        disc([x, y], 56, pressed ? PRESSED : DARK),
        disc([x, y], pressed ? 43 : 48, METAL),
        {
            kind: "stroke",
            points: [along(16), along(37)],
            thickness: 7,
            color: BENCH,
        },
        ...caption(pressed ? "PRESS" : "KNOB", [x, y + 68]),
    ]
}

function lamp([x, y]: Point): Shape[] {
    return [
        disc([x, y], 16, simulation.get("heater") ? GLOW : DARK),
        ...caption("HEATER", [x, y + 28]),
    ]
}

/** The display, with the knob and a lamp for the relay on its right. */
function device(): Scene {
    const [glass] = Object.values(simulation.circuit.glasses())
    const display = moduleScene("", glass)
    const width = Math.ceil(display.width) + PANEL_WIDTH
    const height = Math.ceil(display.height)
    const middle = width - PANEL_WIDTH / 2
    const shapes = [
        fill(
            { x: -1, y: -1, width: width + 2, height: height + 2, radius: 0 },
            BENCH
        ),
        ...display.shapes,
        ...knob([middle, height * 0.3]),
        ...lamp([middle, height * 0.76]),
    ]
    return { width, height, shapes }
}

const frames: Frame[] = []

function film(ms: number): void {
    for (; ms > 0; ms -= FRAME_MS) {
        simulation.run(FRAME_MS)
        const scene = device()
        const last = frames.at(-1)
        if (last && isDeepStrictEqual(scene, last.scene)) last.ms += FRAME_MS
        else frames.push({ scene, ms: FRAME_MS })
    }
}

function press(): void {
    simulation.press("select", 250)
    film(900)
}

function turn(clicks: number): void {
    for (let i = 0; i < Math.abs(clicks); i++) {
        simulation.turn("knob", Math.sign(clicks), 20)
        film(300)
    }
    film(400)
}

film(1800)
press() // opens the menu
press() // edits the set point
turn(4)
press()
turn(2) // to "Back"
press()
film(1500)
turn(1) // the other page
film(1200)

if (simulation.crash) throw new Error(simulation.crash)
writeFileSync(new URL(OUTPUT, ROOT), encodeGif(frames))
console.log(`Wrote ${OUTPUT}: ${frames.length} frames`)
