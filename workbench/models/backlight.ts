import type { CharacterGlass } from "./types.ts"

/** The backlight's part of what one sees. */
export type Light = Pick<CharacterGlass, "backlight" | "brightness" | "color">

/** A backlight of one colour: on, off, or at a level from 0 to 1. */
export function plainLight(level: number | boolean): Light {
    const exact = Number(level)
    // PWM stops a step short of full, and the faintest light is still one.
    const brightness =
        exact > 0 ? Math.max(0.01, Math.round(exact * 100) / 100) : 0
    return { backlight: brightness > 0, brightness }
}

/** A backlight of three LEDs, each at a level from 0 to 1. */
export function colorLight(red: number, green: number, blue: number): Light {
    const strongest = Math.max(red, green, blue)
    const scaled = (level: number): number =>
        strongest && Math.round((255 * level) / strongest)
    return {
        ...plainLight(strongest),
        color: [scaled(red), scaled(green), scaled(blue)],
    }
}
