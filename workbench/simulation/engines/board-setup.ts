import { takenPins } from "../../toolchain/board-pins.ts"
import type { Board } from "../../toolchain/boards.ts"
import type { Settings } from "../../toolchain/cli-types.ts"
import { boardSettings } from "../../toolchain/uf2.ts"
import { UserError } from "../../common/user-error.ts"
import { wiredPins } from "../../wiring/pins.ts"
import type { Wiring } from "../../wiring/types.ts"

/** The board as a given program finds it. */
export interface BoardSetup {
    /** The board's configuration, with the wiring's I2C bus if it needs one. */
    settings: Settings
    /** GPIO numbers by name, less the pins that I2C or a native service has taken. */
    pins: Record<string, number>
    i2cKHz?: number
}

/** Works out the pins and the I2C bus, and checks the wiring against them. */
export function setUpBoard(
    board: Board,
    wiring: Wiring,
    program: Settings
): BoardSetup {
    const settings = boardSettings(board)
    const gpioOf = (key: string, name: string): number => {
        if (Object.hasOwn(board.pins, name)) return board.pins[name]
        throw new UserError(
            `The wiring's ${key} is "${name}", which board ${board.id} does not have. ` +
                `Its pins are: ${Object.keys(board.pins).join(", ")}`
        )
    }

    const configured = "i2c.pinSDA" in settings || "i2c.pinSDA" in program
    if (wiring.i2c && !configured) {
        const { sda, scl, kHz } = wiring.i2c
        settings["i2c.pinSDA"] = gpioOf("i2c.sda", sda)
        settings["i2c.pinSCL"] = gpioOf("i2c.scl", scl)
        settings["i2c.kHz"] = kHz
    }

    const all = { ...settings, ...program }
    const takenBy = takenPins(board, all)
    for (const { key, pin, line } of wiredPins(wiring)) {
        if (key.startsWith("i2c")) continue
        const owner = takenBy.get(gpioOf(key, pin))
        if (!owner) continue
        // A service's keys share their first character.
        const service = all[`${owner[0]}service`]
        if (line === "backlight" && service === "lightBulb") continue
        throw new UserError(
            `The wiring's ${key} is "${pin}", which is taken for ${service ? `the ${service} "${all[`${owner[0]}name`]}"` : owner}. Move one of them.`
        )
    }

    const free = Object.entries(board.pins).filter(([, n]) => !takenBy.has(n))
    return {
        settings,
        pins: Object.fromEntries(free),
        i2cKHz: "i2c.pinSDA" in all ? Number(all["i2c.kHz"] ?? 100) : undefined,
    }
}
