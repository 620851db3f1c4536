import { CharacterLcd } from "../characters/character-lcd"
import { addressName } from "../platform/i2c"
import { faultOf } from "../platform/attempt"
import { Diagnosis, failed, passed } from "../platform/diagnosis"
import { explainSilence } from "../platform/i2c-scan"
import { showPatterns } from "../characters/self-test-patterns"

/** The chip cannot be read, so beyond its acknowledge only the eye can judge. */
export async function diagnoseSPLC792A(
    lcd: CharacterLcd,
    at: number
): Promise<Diagnosis> {
    const address = addressName(at)
    const findings = [`The chip answers at ${address}.`]
    const fault = await faultOf(async () => {
        await lcd.init()
        findings.push(await showPatterns(lcd))
    })
    if (!fault) return passed(findings)
    return failed([
        `Nothing answers at ${address}.`,
        await explainSilence(),
        "A scan cannot see this chip, as it cannot be read. Check that RESET is high, and try the addresses 0x3C to 0x3F.",
    ])
}
