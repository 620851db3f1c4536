import { checkInteger } from "../platform/check"

/** Checks a colour's three parts, and returns them. */
export function checkColor(red: number, green: number, blue: number): number[] {
    return [
        checkInteger("red", red, 0, 255),
        checkInteger("green", green, 0, 255),
        checkInteger("blue", blue, 0, 255),
    ]
}
