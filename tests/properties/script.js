// One program that takes its work from the test, so that each case needs no compiling.

const ADDRESS = 0x50

/** Firmware that declares `script`, the value that the test has attached. */
export const READ_SCRIPT = `
import { i2c } from "@devicescript/i2c"
async function readScript() {
    const bytes = Buffer.alloc((await i2c.readBuf(${ADDRESS}, 2)).getAt(0, "u16"))
    for (let at = 0; at < bytes.length; at += 64) bytes.set(await i2c.readBuf(${ADDRESS}, 64), at)
    return JSON.parse(bytes.toString())
}
const script: any = await readScript()
const fromHex = (hex: string) => Buffer.from(hex, "hex")
`

/** Puts a device on the I2C bus that hands `script` to `READ_SCRIPT`. */
export function attachScript({ circuit }, script) {
    const json = Buffer.from(JSON.stringify(script))
    const bytes = [json.length & 0xff, json.length >> 8, ...json]
    let next = 0
    circuit.attach(ADDRESS, {
        start: () => true,
        write: () => true,
        read: () => bytes[next++] ?? 0,
        stop() {},
    })
}

/** fast-check's settings: the same cases every time, and more of them on request. */
export const runs = count => ({
    seed: Number(process.env.PROPERTY_SEED ?? 44780),
    numRuns: count * Number(process.env.PROPERTY_SCALE ?? 1),
})
