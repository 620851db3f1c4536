import type { Board } from "./boards.ts"
import type { Settings } from "./cli-types.ts"
import { boardSettings } from "./uf2.ts"

/** As the runtime tells them: "i2c.pinSDA", or "pin" after the one byte that numbers a service. */
const PIN_SETTING = /[.\u0080-\u00ff]pin/
const RESERVED = "boot flash octal-flash psram usb wifi".split(" ")
/** Pins that move while the chip starts, the milder first. */
const RESTLESS = ["debug", "bootUart"]
const USUAL_I2C: Record<string, number[]> = {
    rp2040: [4, 5],
    rp2040w: [4, 5],
    esp32: [21, 22],
    esp32c3: [6, 7],
    esp32s2: [8, 9],
    esp32s3: [8, 9],
}

/** The names of the two pins of an I2C bus. */
export interface I2CPins {
    sda: string
    scl: string
}

/** The GPIOs that the CLI lists under a duty of the chip, as in "0-10,bootUart". */
export function gpiosFor(board: Board, duty: string): number[] {
    return (board.arch.pins[duty]?.split(",") ?? []).flatMap(item => {
        if (!/^\d/.test(item)) return gpiosFor(board, item)
        const [first, last = first] = item.split("-").map(Number)
        return Array.from({ length: last - first + 1 }, (_, n) => first + n)
    })
}

/** The GPIO of a pin in a configuration, which may give its name or its number. */
export function gpioOf(board: Board, pin: unknown): number {
    return typeof pin === "string" ? board.pins[pin] : Number(pin)
}

/** The board's name for a GPIO, if it has one. */
export function pinName(board: Board, gpio: number): string | undefined {
    return Object.keys(board.pins).findLast(name => board.pins[name] === gpio)
}

/** The board's configuration, with what a program adds to it. */
export function settingsWith(board: Board, program: Settings = {}): Settings {
    return { ...boardSettings(board), ...program }
}

/** The GPIOs that I2C or a native service has taken, each with the key that takes it. */
export function takenPins(
    board: Board,
    settings: Settings
): Map<number, string> {
    return new Map(
        Object.keys(settings)
            .filter(key => PIN_SETTING.test(key))
            .map(key => [gpioOf(board, settings[key]), key])
    )
}

/** The free pins that can drive a line and have no duty at start-up or on the board, best first. */
export function safePins(board: Board, program?: Settings): string[] {
    const settings = settingsWith(board, program)
    const taken = takenPins(board, settings)
    const has = (name: string, duty: string): boolean =>
        gpiosFor(board, duty).includes(board.pins[name])
    const rank = (name: string): number =>
        100 * RESTLESS.findLastIndex(duty => has(name, duty)) + board.pins[name]
    return Object.keys(board.pins)
        .filter(name => has(name, "io") && !RESERVED.some(d => has(name, d)))
        .filter(name => !taken.has(board.pins[name]))
        .filter(name => !(`sPin.${name}` in settings) && !/^LED/.test(name))
        .sort((a, b) => rank(a) - rank(b))
}

/** The GPIOs of SDA and SCL, where a configuration sets I2C up. */
export function i2cGpios(
    board: Board,
    settings: Settings
): number[] | undefined {
    if (!("i2c.pinSDA" in settings)) return undefined
    return ["SDA", "SCL"].map(line => gpioOf(board, settings[`i2c.pin${line}`]))
}

/** Why the chip cannot route I2C to these GPIOs, if it cannot. */
export function i2cProblem(
    board: Board,
    [sda, scl]: number[]
): string | undefined {
    if (board.archId.startsWith("rp2040"))
        return sda % 2 === 0 && scl % 4 === (sda % 4) + 1
            ? undefined
            : "An RP2040 takes SDA on GPIO 0, 4, 8... with SCL on 1, 5, 9..., or SDA on 2, 6, 10... with SCL on 3, 7, 11..."
    if (sda === scl) return "Each needs a pin of its own."
    const inputOnly = [sda, scl].find(
        gpio =>
            gpiosFor(board, "input").includes(gpio) &&
            !gpiosFor(board, "io").includes(gpio)
    )
    if (inputOnly !== undefined) return `GPIO ${inputOnly} is only an input.`
}

/** Two of the given pins for SDA and SCL: the chip's usual pair, or else the first that it can route. */
export function pickI2CPins(board: Board, free: string[]): I2CPins | undefined {
    const gpios = ({ sda, scl }: I2CPins): number[] => [
        board.pins[sda],
        board.pins[scl],
    ]
    const pairs = free
        .flatMap(sda => free.map(scl => ({ sda, scl })))
        .filter(pair => !i2cProblem(board, gpios(pair)))
    const usual = String(USUAL_I2C[board.archId])
    return pairs.find(pair => String(gpios(pair)) === usual) ?? pairs[0]
}
