import type { Pins } from "./types.ts"

/** The pins for an engine, whose clock counts from a boot at `bootNs` on theirs. */
export function sinceBoot(pins: Pins, bootNs: number): Pins {
    if (bootNs === 0) return pins
    const { i2c } = pins
    return {
        drive: (pin, drive, ns) => pins.drive(pin, drive, bootNs + ns),
        pulse: (pin, duty, hz, ns) => pins.pulse(pin, duty, hz, bootNs + ns),
        level: (pin, ns) => pins.level(pin, bootNs + ns),
        convert: (pin, ns) => pins.convert(pin, bootNs + ns),
        advance: ns => pins.advance(bootNs + ns),
        i2c: {
            stallNs: ns => i2c.stallNs(bootNs + ns),
            start: (address, reading, ns, bitNs) =>
                i2c.start(address, reading, bootNs + ns, bitNs),
            write: (byte, ns) => i2c.write(byte, bootNs + ns),
            read: (last, ns) => i2c.read(last, bootNs + ns),
            stop: ns => i2c.stop(bootNs + ns),
        },
    }
}
