import { pause } from "../platform/wait"
import { Controller } from "./controller"
import { Geometry } from "./geometry"
import { CHIP, LINE, SHIFT, SHIFT_RIGHT } from "./instructions"

// Moving the cursor and shifting, as the chip does them, mirrored in our picture.

/** The cell after `index`, going by `step`. On split glass it leaps the hidden cells. */
export function neighbour(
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

/** Takes in cells that were hidden. The keep-alive has not looked after them, so the next flush sends them. */
export function widen(controller: Controller, extent: number): void {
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
    controller.shiftSender = controller.sendShift
    controller.unshifter = controller.unshift
    if (cells) widen(controller, LINE)
}

/** Moves the cursor by `cells`, to the right if positive. */
export async function stepCursor(
    controller: Controller,
    geometry: Geometry,
    cells: number
): Promise<void> {
    const step = cells > 0 ? 1 : -1
    const bus = controller.busOf(controller.cursor)
    const path = [controller.cursor]
    for (let i = 0; i < step * cells; i++) {
        path.push(neighbour(controller, geometry, path[i], step))
        await pause()
    }
    controller.cursor = path[step * cells]
    controller.printed = undefined
    await controller.command(controller.addressOf(path[0]), bus)
    for (let i = 1; i < path.length; i++)
        await controller.command(
            path[i] - path[i - 1] === step
                ? SHIFT | (cells > 0 ? SHIFT_RIGHT : 0)
                : controller.addressOf(path[i]),
            bus
        )
}
