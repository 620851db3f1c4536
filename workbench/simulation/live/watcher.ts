import { statSync } from "node:fs"

const POLL_MS = 50
/** Two equal readings this far apart mean that the editor has finished writing. */
const SETTLE_MS = 25
/** Where a look is slow, as on Windows or a network drive, looking may take this share of the time. */
const MAX_SHARE = 0.05

/** Each file's size, age and identity; a missing file has a stamp too. */
export type Stamps = Map<string, string>

/** The files as they are now. */
export function stampFiles(files: string[]): Stamps {
    return new Map(files.map(file => [file, stamp(file)]))
}

/**
 * Calls back once, when the files differ from `before`, and returns a function that stops watching.
 * It polls by name, which sees a save by rename and works alike on every system.
 */
export function watchOnce(
    listFiles: () => string[],
    before: Stamps,
    onChange: () => void
): () => void {
    const first = listFiles()
    const known = new Map([...stampFiles(first), ...before])
    let previous = ""
    let timer = setTimeout(look, POLL_MS)
    function look(): void {
        const start = performance.now()
        // The first list again, for a deleted file is in no later one.
        const changes = [
            ...stampFiles([...new Set([...first, ...listFiles()])]),
        ]
            .filter(([file, now]) => known.get(file) !== now)
            .join()
        if (changes && changes === previous) return onChange()
        previous = changes
        const restMs = Math.max(
            POLL_MS,
            (performance.now() - start) / MAX_SHARE
        )
        timer = setTimeout(look, changes ? SETTLE_MS : restMs)
    }
    return () => clearTimeout(timer)
}

function stamp(file: string): string {
    try {
        const stats = statSync(file, { throwIfNoEntry: false })
        return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : "missing"
    } catch {
        return "unreadable"
    }
}
