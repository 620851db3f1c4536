import {
    mkdirSync,
    mkdtempSync,
    realpathSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"

/** This checkout. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url))

const folders = []
process.on("exit", () => {
    process.chdir(ROOT) // Windows cannot remove the current folder.
    for (const folder of folders)
        rmSync(folder, { recursive: true, force: true })
})

/** A temporary folder holding the given files, removed when the tests end. */
export function scratch(files = {}) {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), "lcd-test-")))
    folders.push(folder)
    writeFiles(folder, files)
    return folder
}

/** Writes text or bytes as they are, and anything else as JSON. */
export function writeFiles(folder, files) {
    for (const [name, content] of Object.entries(files)) {
        const raw = typeof content === "string" || content instanceof Uint8Array
        mkdirSync(dirname(join(folder, name)), { recursive: true })
        writeFileSync(
            join(folder, name),
            raw ? content : JSON.stringify(content)
        )
    }
}
