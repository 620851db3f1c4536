// The runtime keeps its program and settings in a store of two areas, the newer
// of which counts. An area is a header, then entries that grow upward and their
// values that grow downward. A later entry overrides an earlier one.
import { UserError } from "../../common/user-error.ts"
import type { StoredSettings } from "./types.ts"

const MAGIC = Buffer.from("465354520aeaec6b", "hex")
const [GENERATION, PAGE_SIZE, AREA_PAGES, HEADER_BYTES] = [8, 12, 18, 24]
const [OFFSET, SIZE, ENTRY_BYTES] = [16, 20, 24]
const ERASED = 0xffff_ffff
const SETTING = ":"
const PROGRAM = "*prog"
const PROGRAM_HEADER_BYTES = 128

/** Where a Pico's flash has the store. */
export const PICO_STORE = 0xe0000

interface Entry {
    key: string
    offset: number
    size: number
}

/** The settings in a store. */
export function readSettings(store: Uint8Array): StoredSettings {
    return Object.fromEntries(
        readArea(store)
            .entries.filter(({ key }) => key.startsWith(SETTING))
            .map(({ key, offset, size }) => [
                key.slice(SETTING.length),
                new Uint8Array(store.subarray(offset, offset + size)),
            ])
    )
}

/** The bytecode in a store, if it has any. */
export function readProgram(store: Uint8Array): Uint8Array | undefined {
    const entry = readArea(store).entries.findLast(e => e.key === PROGRAM)
    if (!entry) return undefined
    const { offset, size } = entry
    return store.slice(offset + PROGRAM_HEADER_BYTES, offset + size)
}

/** Adds settings to a store, as the runtime would. */
export function writeSettings(
    store: Uint8Array,
    settings: StoredSettings
): void {
    const bytes = viewOf(store)
    const { entries, start, end } = readArea(store)
    let entry = start + HEADER_BYTES + entries.length * ENTRY_BYTES
    let offset = Math.min(end, ...entries.map(({ offset }) => offset))
    for (const [key, value] of Object.entries(settings)) {
        offset -= Math.max(8, Math.ceil(value.length / 8) * 8)
        if (offset < entry + 2 * ENTRY_BYTES)
            throw new UserError(
                `The board's flash has no room for the setting "${key}". Give fewer or shorter ones.`
            )
        bytes.set(value, offset)
        bytes.fill(0, entry, entry + OFFSET).write(SETTING + key, entry)
        bytes.writeUInt32LE(offset, entry + OFFSET)
        bytes.writeUInt32LE(value.length, entry + SIZE)
        entry += ENTRY_BYTES
    }
}

function readArea(store: Uint8Array): {
    entries: Entry[]
    start: number
    end: number
} {
    const bytes = viewOf(store)
    const isArea = (at: number): boolean =>
        MAGIC.equals(bytes.subarray(at, at + MAGIC.length))
    // The first area has no header while it is being rewritten.
    const found = bytes.indexOf(MAGIC)
    if (found < 0) return { entries: [], start: 0, end: 0 }
    const length =
        bytes.readUInt32LE(found + PAGE_SIZE) *
        bytes.readUInt16LE(found + AREA_PAGES)
    const [start] = [0, length]
        .filter(isArea)
        .sort(
            (a, b) =>
                bytes.readUInt32LE(b + GENERATION) -
                bytes.readUInt32LE(a + GENERATION)
        )

    const entries: Entry[] = []
    for (let at = start + HEADER_BYTES; ; at += ENTRY_BYTES) {
        const offset = bytes.readUInt32LE(at + OFFSET)
        if (offset === ERASED) return { entries, start, end: start + length }
        const key = bytes.toString("utf8", at, bytes.indexOf(0, at))
        entries.push({ key, offset, size: bytes.readUInt32LE(at + SIZE) })
    }
}

function viewOf(store: Uint8Array): Buffer {
    return Buffer.from(store.buffer, store.byteOffset, store.length)
}
