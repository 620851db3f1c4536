const RING_BYTES = 4096
const BOOT_LINE = "start!\n"

/**
 * Reads the runtime's log straight from its ring in RAM, a write index followed
 * by the text. Over USB a line would arrive late, and cost the program time.
 */
export class LogTap {
    private readonly words: Uint32Array
    private indexWord = -1
    private readIndex = 0
    private line: number[] = []

    constructor(
        private readonly ram: Uint8Array,
        private readonly onLine: (line: string) => void
    ) {
        this.words = new Uint32Array(ram.buffer, 0, ram.length >> 2)
    }

    /** Where in RAM the write index lies; before its start until it is found. */
    get indexOffset(): number {
        return this.indexWord * 4
    }

    /** Looks for the ring, which can be told by its text once the runtime has booted. */
    search(): void {
        if (this.indexWord >= 0) return
        const ram = Buffer.from(this.ram.buffer)
        let found = ram.indexOf(BOOT_LINE)
        for (; found >= 0; found = ram.indexOf(BOOT_LINE, found + 1)) {
            // The index is small, so the text begins after its two zero bytes.
            const text = ram.lastIndexOf(0, found) + 1
            const length = ram.indexOf(0, found) - text
            if (text % 4 === 0 && this.words[text / 4 - 1] === length) {
                this.indexWord = text / 4 - 1
                return
            }
        }
    }

    /** Passes on new lines. Call it after any instruction that may have moved the index. */
    poll(): void {
        if (
            this.indexWord >= 0 &&
            this.words[this.indexWord] !== this.readIndex
        )
            this.drain()
    }

    private drain(): void {
        const text = (this.indexWord + 1) * 4
        const end = this.words[this.indexWord]
        while (this.readIndex !== end) {
            const byte = this.ram[text + this.readIndex]
            this.readIndex = (this.readIndex + 1) % RING_BYTES
            if (byte !== 0x0a) this.line.push(byte)
            else this.onLine(Buffer.from(this.line.splice(0)).toString())
        }
    }
}
