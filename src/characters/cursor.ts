import { pause } from "../platform/wait"
import { Controller } from "./controller"
import { Geometry } from "./geometry"
import {
    AUTO_SHIFT,
    CHIP,
    ENTRY_MODE,
    INCREMENT,
    LINE,
    SHIFT,
    SHIFT_RIGHT,
} from "./instructions"

// Writing at the cursor and shifting, as the chip does them, mirrored in our picture.

/** The cell after `index`, going by `step`. On split glass it leaps the hidden cells. */
function neighbour(
    controller: Controller,
    geometry: Geometry,
    index: number,
    step: number
): number {
    const { fold, columns } = geometry
    if (fold < columns) {
        if (step > 0 && index === fold - 1) return LINE
        if (step < 0 && index === LINE) return fold - 1
    }
    const cells = Math.min(controller.size, CHIP)
    const cell = index % CHIP
    return index - cell + ((cell + step + cells) % cells)
}

/** The indexes that `count` characters go to from the cursor on, and the one after. */
export async function cursorPath(
    controller: Controller,
    geometry: Geometry,
    entry: number,
    count: number
): Promise<number[]> {
    const step = entry & INCREMENT ? 1 : -1
    const path = [controller.cursor]
    for (let i = 0; i < count; i++) {
        path.push(neighbour(controller, geometry, path[i], step))
        await pause()
    }
    return path
}

/** Takes in cells that were hidden. The keep-alive has not looked after them, so the next flush sends them. */
function widen(controller: Controller, extent: number): void {
    const { ram, sent, size } = controller
    for (; controller.extent < extent; controller.extent++)
        for (let at = controller.extent; at < size; at += LINE)
            sent[at] = ~ram[at]
}

/** Notes that the text has moved, which brings hidden cells into view. */
export function noteShift(controller: Controller, cells: number): void {
    // 80 shifts come full circle in every mode; keep to the shorter way round.
    const shift = (((controller.shift + cells) % CHIP) + CHIP) % CHIP
    controller.shift = shift > LINE ? shift - CHIP : shift
    if (cells) widen(controller, LINE)
}

/** Writes character codes along a path, under the user's entry mode. */
export async function writeAlong(
    controller: Controller,
    path: number[],
    codes: Buffer,
    entry: number
): Promise<void> {
    const count = codes.length
    const step = entry & INCREMENT ? 1 : -1
    const shift = entry & AUTO_SHIFT ? -step * count : 0
    noteShift(controller, shift)
    for (let i = 0; i < count; i++) {
        const index = path[i]
        widen(controller, (index % LINE) + 1)
        controller.ram[index] = controller.sent[index] = codes[i]
        await pause()
    }
    controller.cursor = path[count]
    if (controller.supervisor.offline) return

    await controller.flush()
    const bus = controller.busOf(path[0])
    if (entry !== INCREMENT) await controller.command(ENTRY_MODE | entry, bus)
    for (let from = 0; from < count;) {
        const limit = Math.min(count, from + bus.burst)
        let to = from + 1
        while (to < limit && path[to] === path[to - 1] + step) to++
        await bus.write(controller.addressOf(path[from]), codes, from, to)
        await pause()
        from = to
    }
    if (entry !== INCREMENT)
        await controller.command(ENTRY_MODE | INCREMENT, bus)
    for (const other of controller.buses)
        if (other !== bus) await controller.sendShift(shift, other)
    await controller.sendControl()
}

/** Moves the cursor by `cells`, to the right if positive. */
export async function stepCursor(
    controller: Controller,
    geometry: Geometry,
    cells: number
): Promise<void> {
    const count = Math.abs(cells)
    const entry = cells > 0 ? INCREMENT : 0
    const path = await cursorPath(controller, geometry, entry, count)
    const bus = controller.busOf(path[0])
    controller.cursor = path[count]
    await controller.command(controller.addressOf(path[0]), bus)
    for (let i = 1; i <= count; i++)
        await controller.command(
            Math.abs(path[i] - path[i - 1]) === 1
                ? SHIFT | (cells > 0 ? SHIFT_RIGHT : 0)
                : controller.addressOf(path[i]),
            bus
        )
}
