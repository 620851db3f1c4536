import { Image } from "@devicescript/graphics"
import { Ports } from "./backpack-map"

/**
 * The most data bytes in a transfer, which holds the VM: 8 ms at 100 kHz. Twice as
 * many, begun as the displays' 22 ms run out, would keep the main loop waiting for 40.
 */
export const LONGEST_BURST = 20
const CELLS = 1 + LONGEST_BURST

/**
 * Turns an instruction and its data into port values. Each byte becomes a cell:
 * high nibble with E, the same without, low nibble with E, the same without.
 *
 * A loop would take 3 ms a screen. So the bytes are the columns of a 1-bit image,
 * and its rows of bits are drawn natively into a taller one, whose columns are the cells.
 *
 * @devsWhenUsed
 */
export class BackpackEncoder {
    private readonly bytes = Buffer.alloc(CELLS)
    private readonly bytesImage = Image.alloc(CELLS, 8, 1, this.bytes)
    private readonly cells: Buffer
    private readonly cellsImage: Image
    /** The cells with no data in them. */
    private readonly strobes: Buffer
    /** As many bits as can move at once: all four if their ports are in a row. */
    private readonly strip: Image

    /**
     * @param cellSize 4, or more to give the chip time on a fast bus.
     * @param register What each message begins with, if the expander has registers.
     */
    constructor(
        private readonly ports: Ports,
        private readonly light: number,
        private readonly cellSize: number,
        private readonly register: number | undefined
    ) {
        const size = CELLS * cellSize
        this.cells = Buffer.alloc(size)
        this.cellsImage = Image.alloc(CELLS, 8 * cellSize, 1, this.cells)
        this.strobes = Buffer.alloc(size)
        this.strobes.fillAt(0, size, light | ports.rs)
        this.strobes.fillAt(0, cellSize, light)
        for (let at = 0; at < size; at += cellSize) {
            this.strobes[at] |= ports.e
            this.strobes[at + 2] |= ports.e
        }
        const [d4, d5, d6, d7] = ports.data
        const inARow = d5 === d4 + 1 && d6 === d4 + 2 && d7 === d4 + 3
        this.strip = Image.alloc(CELLS, inARow ? 4 : 1, 1)
    }

    /** The whole I2C message. RS changes only in bytes of its own, while E is low. */
    encode(
        instruction: number,
        data: Buffer,
        from: number,
        to: number
    ): Buffer {
        const {
            bytes,
            cells,
            cellsImage,
            strip,
            ports,
            light,
            cellSize,
            register,
        } = this
        bytes[0] = instruction
        bytes.blitAt(1, data, from, to - from)
        cells.blitAt(0, this.strobes, 0, CELLS * cellSize)
        const height = strip.height
        for (let bit = 0; bit < 8; bit += height) {
            const y = ports.data[bit & 3] + (bit < 4 ? 16 : 0)
            strip.drawImage(this.bytesImage, 0, -bit)
            cellsImage.drawTransparentImage(strip, 0, y)
            cellsImage.drawTransparentImage(strip, 0, y + 8)
        }

        const dataSize = (to - from) * cellSize
        const at = register ? 1 : 0
        const message = Buffer.alloc(
            at + cellSize + (dataSize ? dataSize + 3 : 2)
        )
        message.fillAt(0, message.length, light | ports.idle)
        if (register) message[0] = register
        message[at] = light
        message.blitAt(at + 1, cells, 0, cellSize)
        message.blitAt(at + cellSize + 2, cells, cellSize, dataSize)
        return message
    }
}
