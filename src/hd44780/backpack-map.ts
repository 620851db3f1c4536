import { checkChoice, checkInteger, isOn, refuse } from "../platform/check"

/** Which port of the expander, 0 to 7, each line of the module is on. */
export interface BackpackPinMap {
    rs: number
    /** Leave it out if R/W is grounded. */
    rw?: number
    e: number
    /** D4..D7. */
    data: number[]
    /** Leave it out if the backlight cannot be switched. */
    backlight?: number
    /** The backlight is on while its port is low. Default: false. */
    backlightActiveLow?: boolean
}

/**
 * The common backpacks. "ywrobot" is also DFRobot and SainSmart, "mjkdz" also GY;
 * "ywrobot-inverted" has its backlight on while the port is low.
 */
export type BackpackName = "ywrobot" | "ywrobot-inverted" | "mjkdz" | "lcdxio"

/** The ports of a backpack as bit masks. */
export interface Ports {
    rs: number
    rw: number
    e: number
    /** The port numbers of D4..D7. */
    data: number[]
    allData: number
    lightOn: number
    lightOff: number
    /** What we leave on the ports between transfers, the backlight apart. */
    idle: number
}

/** The ports of a make of PCF8574 backpack. */
export function namedMap(name: BackpackName): BackpackPinMap {
    const make = checkChoice("pinMap", name, [
        "ywrobot",
        "ywrobot-inverted",
        "mjkdz",
        "lcdxio",
    ])
    const backlightActiveLow = make > 0
    if (make < 2) {
        const data = [4, 5, 6, 7]
        return { rs: 0, rw: 1, e: 2, data, backlight: 3, backlightActiveLow }
    }
    const rs = make === 2 ? 6 : 4
    const data = [0, 1, 2, 3]
    return { rs, rw: 5, e: 10 - rs, data, backlight: 7, backlightActiveLow }
}

/** Checks a pin map and turns it into masks. */
export function portsOf(map: BackpackPinMap): Ports {
    if (map.data?.length !== 4)
        refuse("the number of data ports", map.data?.length, "4")

    let used = 0
    function mask(name: string, port: number): number {
        const bit = 1 << checkInteger(`pinMap.${name}`, port, 0, 7)
        if (used & bit) refuse(`pinMap.${name}`, port, "a port of its own")
        used |= bit
        return bit
    }
    for (const port of map.data) mask("data", port)
    const allData = used
    const rs = mask("rs", map.rs)
    const light =
        map.backlight === undefined ? 0 : mask("backlight", map.backlight)
    const activeLow = isOn(map.backlightActiveLow)
    return {
        rs,
        rw: map.rw === undefined ? 0 : mask("rw", map.rw),
        e: mask("e", map.e),
        data: map.data,
        allData,
        lightOn: activeLow ? 0 : light,
        lightOff: activeLow ? light : 0,
        idle: rs | allData,
    }
}
