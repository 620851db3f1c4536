import { BusReader, CharacterBus } from "../buses/character-bus"
import { DriverError } from "../platform/driver-error"
import { pause } from "../platform/wait"
import { Controller } from "./controller"
import { LINE, SET_GLYPH_ADDRESS } from "./instructions"

/** Reads `count` bytes from where `addressInstruction` points. */
export async function readRam(
    controller: Controller,
    bus: CharacterBus,
    addressInstruction: number,
    count: number
): Promise<Buffer> {
    const bytes = Buffer.alloc(count)
    await controller.command(addressInstruction, bus)
    for (let i = 0; i < count; i++) {
        bytes[i] = await (bus.reader as BusReader).readByte(true)
        await pause()
    }
    return bytes
}

async function compareRam(controller: Controller): Promise<boolean> {
    const { ram, glyphRam, extent } = controller
    for (let line = 0; line < controller.size; line += LINE) {
        const bus = controller.busOf(line)
        const address = controller.addressOf(line)
        const cells = await readRam(controller, bus, address, extent)
        for (let i = 0; i < extent; i++)
            if (cells[i] !== ram[line + i]) return false
    }
    for (const bus of controller.buses)
        for (let at = 0; at < 64; at += 8) {
            if (!(controller.usedGlyphs & (1 << (at >> 3)))) continue
            const rows = await readRam(
                controller,
                bus,
                SET_GLYPH_ADDRESS | at,
                8
            )
            for (let i = 0; i < 8; i++)
                if ((rows[i] & 0x1f) !== glyphRam[at + i]) return false
        }
    return true
}

/** Whether the chip is known to hold our picture: false on a bus that cannot read. */
export async function isIntact(controller: Controller): Promise<boolean> {
    if (!controller.buses[0].reader) return false
    try {
        return await compareRam(controller)
    } catch (error) {
        // A chip that is a nibble out of step can look busy. If it is worse than
        // that, the repair will say so.
        if (error instanceof DriverError) return false
        throw error
    }
}
