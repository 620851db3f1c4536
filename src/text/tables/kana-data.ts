// Generated: edit workbench/font/, then run `npx tsx workbench/font/generate.ts`.

/**
 * One byte for each of U+30A1 to U+30FC: its half-width form less 0xFF60,
 * plus 0x40 if ﾞ follows or 0x80 if ﾟ does.
 */
export function packedKana(): Buffer {
    return hex`
        07 11 08 12 09 13 0a 14 0b 15 16 56 17 57 18 58 19 59 1a 5a 1b 5b 1c 5c
        1d 5d 1e 5e 1f 5f 20 60 21 61 0f 22 62 23 63 24 64 25 26 27 28 29 2a 6a
        aa 2b 6b ab 2c 6c ac 2d 6d ad 2e 6e ae 2f 30 31 32 33 0c 34 0d 35 0e 36
        37 38 39 3a 3b 3c 3c 12 14 06 3d 53 16 19 7c 52 54 46 05 10`
}
