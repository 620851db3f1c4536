import type { CharacterGlass } from "../models/types.ts"

/** Red, green and blue, each from 0 to 255. */
export type Rgb = readonly number[]

const WHITE = [255, 255, 255]
const DARK_ON_GREEN = {
    lit: [179, 211, 52],
    unlit: [111, 129, 80],
    ink: [20, 36, 12],
}
const WHITE_ON_BLUE = {
    lit: [33, 81, 221],
    unlit: [27, 42, 92],
    ink: [241, 247, 255],
}
const DARK_ON_COLOR = { unlit: [104, 112, 100], ink: [16, 18, 24] }
/** The diffuser whitens a colour, which also keeps dark text legible on pure blue. */
const HAZE = 0.3
const COLOR_NAMES = new Map([
    ["#ff0000", "red"],
    ["#00ff00", "green"],
    ["#0000ff", "blue"],
    ["#ffff00", "yellow"],
    ["#00ffff", "cyan"],
    ["#ff00ff", "magenta"],
    ["#ffffff", "white"],
])

/** The colours of a module's glass and dots under its backlight. An impression, not a measurement. */
export function glassColors({ color, icons, brightness }: CharacterGlass): {
    paper: Rgb
    ink: Rgb
} {
    const { lit, unlit, ink } = color
        ? { ...DARK_ON_COLOR, lit: mix(color, WHITE, HAZE) }
        : icons
          ? WHITE_ON_BLUE
          : DARK_ON_GREEN
    // The eye takes a little light for a lot.
    return { paper: mix(unlit, lit, Math.sqrt(brightness)), ink }
}

/** A colour as "#rrggbb". */
export function hexColor(color: Rgb): string {
    return `#${color.map(part => Math.round(part).toString(16).padStart(2, "0")).join("")}`
}

/** Such as "backlight off" or "backlight red 40%". Nothing for a plain one that is fully on. */
export function describeBacklight({
    backlight,
    brightness,
    color,
}: CharacterGlass): string | undefined {
    if (!backlight) return "backlight off"
    const words = []
    if (color) words.push(COLOR_NAMES.get(hexColor(color)) ?? hexColor(color))
    if (brightness < 0.995)
        words.push(`${Math.max(1, Math.round(100 * brightness))}%`)
    return words.length ? `backlight ${words.join(" ")}` : undefined
}

function mix(from: Rgb, to: Rgb, share: number): Rgb {
    return from.map((part, at) => part + share * (to[at] - part))
}
