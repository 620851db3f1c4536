const TAG_FREE = 0x01
const TAG_FINAL = 0x4f

/**
 * The bytes in use on the runtime's heap, found by its shape in raw memory:
 * a null link, a pointer to the final block, then blocks that each begin with
 * a tag byte and their size in words.
 *
 * @param base The address of `memory[0]`.
 */
export function usedHeapBytes(memory: Uint8Array, base: number): number {
    const words = new Uint32Array(memory.buffer, 0, memory.length >> 2)
    for (let start = 2; start < words.length; start++) {
        if (words[start - 2] !== 0) continue
        const end = (words[start - 1] - base) / 4
        if (end <= start || words[end] !== ((TAG_FINAL << 24) | 1)) continue

        let used = 0
        let block = start
        for (let size = 1; size && block < end; block += size) {
            size = words[block] & 0xffffff
            if (words[block] >>> 24 !== TAG_FREE) used += size * 4
        }
        if (block === end) return used
    }
    throw new Error("the program's heap was not found: is it running?")
}
