/** The temperature and the relative humidity around a sensor, now. */
export type Air = () => { celsius: number; percent: number }

/** A value as a count, where `from` is zero and `to` is full scale. */
export function counts(
    value: number,
    from: number,
    to: number,
    fullScale: number
): number {
    const count = Math.round(((value - from) / (to - from)) * fullScale)
    return Math.max(0, Math.min(fullScale, count))
}

/** The checksum that these sensors append: CRC-8 with polynomial 0x31, from 0xFF. */
export function crc8(bytes: number[]): number {
    let crc = 0xff
    for (const byte of bytes) {
        crc ^= byte
        for (let bit = 0; bit < 8; bit++)
            crc = ((crc << 1) ^ (crc & 0x80 ? 0x31 : 0)) & 0xff
    }
    return crc
}
