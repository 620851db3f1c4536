import { addressName, tryTransfer } from "../platform/i2c"
import { pause, timeMs } from "../platform/wait"

/** A reserved address, which nothing answers. */
const NOBODY = 0x7f
const ROUNDS = 8
const TRANSFERS = 30
/** A refused address takes 25 µs even at 400 kHz: 6 ms in all. */
const WIRE_MS = 3

/** The addresses that answer a read. A write-only chip, such as an SPLC792A, may not. */
export async function scanI2C(): Promise<number[]> {
    const read = Buffer.alloc(1)
    const found: number[] = []
    for (let address = 0x08; address < 0x78; address++) {
        if (tryTransfer(address, undefined, read)) found.push(address)
        await pause()
    }
    return found
}

/** The runtime reports "no pins" as it does "no answer", but only the latter takes time on the wire. */
async function isConfigured(): Promise<boolean> {
    return (
        (await timeOfRefusals(Buffer.alloc(1))) -
            (await timeOfRefusals(undefined)) >=
        WIRE_MS
    )
}

async function timeOfRefusals(read: Buffer | undefined): Promise<number> {
    let total = 0
    for (let round = 0; round < ROUNDS; round++)
        total += await timeMs(() => {
            for (let i = 0; i < TRANSFERS; i++)
                tryTransfer(NOBODY, undefined, read)
        })
    return total
}

/** Says why a display does not answer on I2C. */
export async function explainSilence(): Promise<string> {
    const found = await scanI2C()
    if (found.length)
        return `I2C works, and these addresses answer: ${found.map(addressName).join(", ")}. If one is the display, give it as address.`
    if (await isConfigured())
        return "I2C is configured, but no device answers. Check the display's power, and that SDA and SCL are not swapped and have pull-ups."
    return "The I2C pins are not configured. Call configureHardware({ i2c: { pinSDA, pinSCL } }), or name them in the board file."
}
