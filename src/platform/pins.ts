import * as ds from "@devicescript/core"
import "@devicescript/gpio"

/**
 * A pin's `setMode`, taken off the pin once. Calling it with `HIGH` or `LOW` is
 * twenty times faster than `pin.write`.
 */
export type PinSetter = (mode: number) => void

export const HIGH = ds.GPIOMode.OutputHigh
export const LOW = ds.GPIOMode.OutputLow
export const RELEASED = ds.GPIOMode.InputPullUp

// HIGH or LOW for one bit of a nibble. Indexing is quicker than shifting or branching.
export const BIT0 = hex`22 12 22 12 22 12 22 12 22 12 22 12 22 12 22 12`
export const BIT1 = hex`22 22 12 12 22 22 12 12 22 22 12 12 22 22 12 12`
export const BIT2 = hex`22 22 22 22 12 12 12 12 22 22 22 22 12 12 12 12`
export const BIT3 = hex`22 22 22 22 22 22 22 22 12 12 12 12 12 12 12 12`

/** @devsNative GPIO */
declare const boardPins: object

/** False in DeviceScript's stock simulator, which has neither pins nor I2C. */
export function hasHardware(): boolean {
    // The pins, if there are any, come ahead of "prototype".
    return Object.keys(boardPins)[0] !== "prototype" || !ds.isSimulator()
}

interface ClaimedPin extends ds.PinBase {
    lcdRole: string
}

/**
 * Checks that the pins exist and that none has two jobs, here or on another
 * display. Displays can share a pin in the same role.
 *
 * @param roles The option that each pin was given for.
 */
export function claimPins(pins: ds.PinBase[], roles: string[]): void {
    if (!hasHardware()) return
    const claimed = pins as ClaimedPin[]
    for (let i = 0; i < pins.length; i++) {
        const pin = claimed[i]
        if (!pin?.setMode)
            throw new RangeError(
                `${roles[i]} is ${pin}, not a pin: is it on this board, and not taken by I2C or a service? An lcd_* board needs "devs-lcd flash" once first`
            )
        let other = pin.lcdRole === roles[i] ? undefined : pin.lcdRole
        // RS idles high and the meter ignores CK unless selected, so these two can share.
        if (other + roles[i] === "rsck" || other + roles[i] === "ckrs")
            other = undefined
        for (let j = 0; j < i; j++) if (pins[j] === pin) other = roles[j]
        if (other)
            throw new RangeError(
                `GPIO ${pin.gpio} is used twice, for ${other} and ${roles[i]}: give each its own pin`
            )
    }
    for (let i = 0; i < pins.length; i++) claimed[i].lcdRole = roles[i]
}
