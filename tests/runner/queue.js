// Node's runner gives each file a process, and a process spends seconds warming
// up the compiler. So it is given one file for each core, and those take the
// real files from a common queue, the longest first.
import { mkdirSync, statSync } from "node:fs"
import { join, resolve, sep } from "node:path"
import { describe } from "node:test"
import { pathToFileURL } from "node:url"
import {
    digest,
    readCached,
    writeCached,
} from "../../workbench/toolchain/disk-cache.ts"
import { scratch, writeFiles } from "../cli/scratch.js"

const durationName = (engine, file) => `${digest([engine, file])}.ms`

/** Makes up to `workers` test files that between them run all of `files`. */
export function shareOut(files, workers, engine) {
    // A file that has not been timed yet goes by its size.
    const length = file =>
        Number(readCached(durationName(engine, file)) ?? statSync(file).size)
    const queue = {
        files: files.toSorted((a, b) => length(b) - length(a)),
        folder: scratch(),
        engine,
    }
    const text = `import { work } from ${JSON.stringify(import.meta.url)}
await work(${JSON.stringify(queue)})`
    return files.slice(0, workers).map((_, index) => {
        const name = `worker-${index + 1}.mjs`
        writeFiles(queue.folder, { [name]: text })
        return join(queue.folder, name)
    })
}

/** Runs each file that no other worker has taken, as a suite of its own. */
export async function work({ files, folder, engine }) {
    const cwd = process.cwd()
    for (const [index, file] of files.entries()) {
        if (!claim(join(folder, `${index}`))) continue
        const start = Date.now()
        await describe(
            file.replaceAll(sep, "/"),
            () => import(pathToFileURL(resolve(file)))
        )
        process.chdir(cwd)
        writeCached(durationName(engine, file), `${Date.now() - start}`)
    }
}

/** Of all the processes that make one folder, one succeeds. */
function claim(folder) {
    try {
        mkdirSync(folder)
        return true
    } catch (error) {
        if (error.code === "EEXIST") return false
        throw error
    }
}
