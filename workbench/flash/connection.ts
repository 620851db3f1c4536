import { createInterface } from "node:readline/promises"
import { setTimeout } from "node:timers/promises"
import { tell } from "../common/console.ts"
import { shellWord } from "../common/shell.ts"
import { FlashError } from "./flash-error.ts"

const WAIT_MS = 120_000
const POLL_MS = 500

/** A way in which boards show up on this computer: as drives, or as serial ports. */
export interface Search {
    /** The option that names one. */
    option: "--drive" | "--port"
    look(): string[] | Promise<string[]>
    /** What to say while there is none. */
    hint: string
}

/** How long to wait for a board. */
export interface Patience {
    once?: boolean
    signal: AbortSignal
}

/** Waits for a board, and gives its drive or port. Of several, the user chooses. */
export async function findConnection(
    search: Search,
    { once, signal }: Patience
): Promise<string> {
    const deadline = Date.now() + (once ? 0 : WAIT_MS)
    let found = await search.look()
    if (!found.length && !once)
        tell(`${search.hint}\nWaiting for two minutes. Ctrl-C stops.`)
    while (!found.length) {
        if (Date.now() >= deadline) throw new FlashError(search.hint)
        await setTimeout(POLL_MS, undefined, { signal })
        found = await search.look()
    }
    if (found.length === 1) return found[0]
    if (process.stdin.isTTY && process.stderr.isTTY) return ask(found, signal)
    const choices = found.map(path => `\n  ${search.option} ${shellWord(path)}`)
    throw new FlashError(
        `${found.length} boards are connected. Add one of:${choices.join("")}`
    )
}

async function ask(paths: string[], signal: AbortSignal): Promise<string> {
    tell(`${paths.length} boards are connected.`)
    paths.forEach((path, index) => tell(`  ${index + 1}  ${path}`))
    const prompt = createInterface({
        input: process.stdin,
        output: process.stderr,
        signal,
    })
    prompt.setPrompt(`Flash which? [1-${paths.length}] `)
    prompt.prompt()
    try {
        for await (const answer of prompt) {
            const chosen = paths[Number(answer) - 1]
            if (chosen) return chosen
            prompt.prompt()
        }
    } finally {
        prompt.close()
    }
    tell("") // Ctrl-C and Ctrl-D both end the answers.
    throw new DOMException("No board was chosen.", "AbortError")
}
