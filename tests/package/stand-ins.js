// What cannot be had in a test: the runtimes, a Pico's drive, a serial port and esptool.

/** Where things lie in an ESP32's flash, from the runtime's partitions.csv and Makefile. */
export const FLASH = {
    table: 0x8000,
    config: 0x9000,
    app: 0x10000,
    storage: 0x1c0000,
    end: 0x200000,
}

/** Each chip's boot loader offset, and its id in an image's header. */
export const CHIPS = {
    esp32: { offset: 0x1000, id: 0 },
    esp32c3: { offset: 0, id: 5 },
}

/** A file laid out like an ESP32 runtime, with a pattern in place of its code. */
export function espRuntime(chip) {
    const { offset, id } = CHIPS[chip]
    const flash = Buffer.alloc(FLASH.app + 0x10000, 0xff)
    flash[offset] = 0xe9
    flash.writeUInt16LE(id, offset + 12)
    flash.writeUInt16LE(0x50aa, FLASH.table)
    flash.fill("runtime code ", FLASH.app)
    return flash.subarray(offset)
}

/** A UF2 file with one block of pattern at the start of a Pico's flash. */
export function picoRuntime(pattern = "runtime code ") {
    const block = Buffer.alloc(512)
    const header = [
        0x0a324655, 0x9e5d5157, 0x2000, 0x10000000, 256, 0, 1, 0xe48bff56,
    ]
    header.forEach((word, index) => block.writeUInt32LE(word, 4 * index))
    block.fill(pattern, 32, 32 + 256)
    block.writeUInt32LE(0x0ab16f30, 508)
    return block
}

/** The INFO_UF2.TXT on a Pico's drive, and on a Pico 2's. */
export const PICO_INFO =
    "UF2 Bootloader v3.0\nModel: Raspberry Pi RP2\nBoard-ID: RPI-RP2\n"
export const PICO_2_INFO =
    "UF2 Bootloader v1.0\nModel: Raspberry Pi RP2350\nBoard-ID: RP2350\n"

/** A module to preload, which gives the command one made-up serial port in place of the real ones. */
export const SERIAL_PORTS = `
const Module = require("node:module")
const load = Module._load
const list = async () => [{ path: "/dev/stand-in", vendorId: "303a" }]
Module._load = (name, ...rest) =>
    name === "serialport" ? { SerialPort: { list } } : load(name, ...rest)
`

/** A script that prints the arguments that esptool would get. */
export const ESPTOOL = `console.log("esptool got", process.argv.slice(2).join(" "))`
