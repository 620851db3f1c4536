// What the controllers with an I2C port of their own have in common.
import { faultOf } from "../platform/attempt"
import { Diagnosis, failed, passed } from "../platform/diagnosis"
import { addressName, checkAddress } from "../platform/i2c"
import { explainSilence } from "../platform/i2c-scan"
import { CharacterLcd } from "./character-lcd"
import { showPatterns } from "./self-test-patterns"

/** Checks an `address` option, which is 0x3E if left out. */
export function checkControllerAddress(address: number | undefined): number {
    return checkAddress(
        address ?? 0x3e,
        address => address >> 2 === 0x3c >> 2,
        "0x3C to 0x3F"
    )
}

/**
 * The chip cannot be read, so beyond its acknowledge only the eye can judge.
 * @param advice What to check if it is silent.
 */
export async function diagnoseController(
    lcd: CharacterLcd,
    at: number,
    advice: string
): Promise<Diagnosis> {
    const findings = [`The chip answers at ${addressName(at)}.`]
    const fault = await faultOf(async () => {
        await lcd.init()
        findings.push(await showPatterns(lcd))
    })
    if (!fault) return passed(findings)
    return failed([fault, await explainSilence(), advice])
}
