import { readdirSync, statSync } from "node:fs"
import { join } from "node:path"

const POLL_MS = 200
const MAX_FOLDERS = 200

/** Each file's size, age and identity; a missing file has a stamp too. */
export type Stamps = Map<string, string>

/** The files as they are now. */
export function stampFiles(files: string[]): Stamps {
    return new Map(files.map(file => [file, stamp(file)]))
}

/**
 * Calls back once, when the files differ from `before`, and returns a function that stops watching.
 * It polls by name, which sees a save by rename and works on any file system.
 */
export function watchOnce(
    listFiles: () => string[],
    before: Stamps,
    onChange: () => void
): () => void {
    const known = new Map([...stampFiles(listFiles()), ...before])
    let previous: string | undefined
    const timer = setInterval(() => {
        const changes = [...stampFiles(listFiles())]
            .filter(([file, now]) => known.get(file) !== now)
            .join()
        // Two equal readings in a row: the editor has finished writing.
        if (changes && changes === previous) {
            clearInterval(timer)
            onChange()
        }
        previous = changes
    }, POLL_MS)
    return () => clearInterval(timer)
}

/** The TypeScript and JSON files of a project, nearest first, outside node_modules and hidden folders. */
export function projectFiles(project: string): string[] {
    const files: string[] = []
    const folders = [project]
    for (let at = 0; at < Math.min(folders.length, MAX_FOLDERS); at++)
        for (const entry of entriesOf(folders[at])) {
            if (entry.name.startsWith(".") || entry.name === "node_modules")
                continue
            const path = join(folders[at], entry.name)
            if (entry.isDirectory()) folders.push(path)
            else if (/\.(tsx?|json)$/.test(entry.name)) files.push(path)
        }
    return files
}

function entriesOf(folder: string): { name: string; isDirectory(): boolean }[] {
    try {
        return readdirSync(folder, { withFileTypes: true })
    } catch {
        return []
    }
}

function stamp(file: string): string {
    try {
        const { ino, size, mtimeMs } = statSync(file)
        return `${ino} ${size} ${mtimeMs}`
    } catch {
        return "missing"
    }
}
