import { UserError } from "../../common/user-error.ts"
import {
    i2cGpios,
    i2cProblem,
    pickI2CPins,
    pinName,
    safePins,
    settingsWith,
} from "../../toolchain/board-pins.ts"
import type { Board } from "../../toolchain/boards.ts"
import type { Wiring } from "../types.ts"
import type { Survey } from "./survey.ts"

/** The bus to assume for a program that uses I2C, where neither it nor its board sets one up. */
export function assumedI2C(board: Board, survey: Survey): Wiring["i2c"] {
    const { hardware } = survey.program
    if (!survey.usesI2C || i2cGpios(board, settingsWith(board, hardware)))
        return undefined
    const free = safePins(board, hardware).filter(pin => !survey.mentions(pin))
    const pins = pickI2CPins(board, free)
    return pins && { ...pins, kHz: 100 }
}

/** Refuses I2C pins that the chip cannot route, and gives advice on the others if there is any. */
export function checkI2C(
    board: Board,
    survey: Survey,
    { i2c }: Wiring,
    origin: string
): string | undefined {
    if (!survey.usesI2C) return undefined
    const { hardware } = survey.program
    const configured = i2cGpios(board, settingsWith(board, hardware))
    const wired = i2c && [board.pins[i2c.sda], board.pins[i2c.scl]]
    const used = configured ?? wired
    // A pin that the board lacks is for the board's set-up to refuse.
    if (!used?.every(Number.isInteger)) return undefined

    const [sda, scl] = used.map(gpio => pinName(board, gpio) ?? `GPIO ${gpio}`)
    const setter = !configured
        ? origin
        : "i2c.pinSDA" in hardware
          ? "the program"
          : `board ${board.id}`
    const problem = i2cProblem(board, used)
    if (problem)
        throw new UserError(
            `The chip cannot route I2C with SDA on ${sda} and SCL on ${scl}, as ${setter} has it. ${problem}`
        )
    if (!configured)
        return (
            `Neither the board nor the program names the I2C pins. On a real board, add ` +
            `configureHardware({ i2c: { pinSDA: pins.${sda}, pinSCL: pins.${scl} } }) ` +
            `from "@devicescript/servers" to the program.`
        )
    if (i2c && String(wired) !== String(configured))
        return (
            `${origin} disagrees with ${setter} on "i2c": SDA and SCL are ${i2c.sda} and ${i2c.scl} there, ` +
            `but ${sda} and ${scl} in ${setter}, whose pins are used. Change one of them.`
        )
}
