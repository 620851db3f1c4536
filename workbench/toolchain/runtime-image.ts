import { existsSync, mkdirSync, statSync, writeFileSync } from "node:fs"
import { dirname, join, posix, resolve } from "node:path"
import { UserError } from "../common/user-error.ts"
import type { Board } from "./boards.ts"

const CACHE_MS = 24 * 3600 * 1000
const DOWNLOAD_TIMEOUT_MS = 60_000

/** Where the DeviceScript CLI keeps the board's runtime. */
export function cachedImagePath(project: string, board: Board): string {
    return join(project, ".devicescript/cache", posix.basename(board.imageUrl))
}

/**
 * The file that holds the board's runtime: `given`, else $DEVS_LCD_RUNTIME,
 * else the DeviceScript CLI's cache, which is renewed after a day if there is a network.
 */
export async function findRuntimeImage(
    project: string,
    board: Board,
    given?: string
): Promise<string> {
    const supplied = given ?? process.env.DEVS_LCD_RUNTIME
    if (supplied) {
        if (statSync(supplied, { throwIfNoEntry: false })?.isFile())
            return resolve(supplied)
        throw new UserError(
            `The runtime image ${supplied} (from ${given ? "--runtime" : "DEVS_LCD_RUNTIME"}) ` +
                `is not a file. Get it from ${board.imageUrl}`
        )
    }

    const cached = cachedImagePath(project, board)
    if (existsSync(cached) && Date.now() - statSync(cached).mtimeMs < CACHE_MS)
        return cached
    try {
        await download(board.imageUrl, cached)
    } catch (error) {
        if (!existsSync(cached))
            throw new UserError(
                `The DeviceScript runtime for ${board.id} could not be downloaded (${(error as Error).message}).\n` +
                    `Get ${board.imageUrl}\n` +
                    `and save it as ${cached},\n` +
                    `or name it with --runtime FILE or DEVS_LCD_RUNTIME.`
            )
    }
    return cached
}

async function download(url: string, file: string): Promise<void> {
    const response = await fetch(url, {
        signal: AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS),
    })
    if (!response.ok) throw new Error(`HTTP ${response.status}`)
    const image = new Uint8Array(await response.arrayBuffer())
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, image)
}
