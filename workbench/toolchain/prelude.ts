import { existsSync } from "node:fs"
import { join, resolve } from "node:path"
import { cliBundle } from "./cli-bundle.ts"
import type { BuildConfig } from "./cli-types.ts"

/** The @devicescript packages, which the compiler writes for a project's boards and services. */
export interface Prelude {
    /** Texts by their paths in the project, as the compiler names them. */
    named: Record<string, string>
    /** The same by absolute paths. */
    files: Map<string, string>
}

let latest: { key: string; prelude: Prelude } | undefined

/** Also leaves it in node_modules, for the user's editor. An `npm install` clears it from there. */
export async function preludeFor(
    project: string,
    config: BuildConfig
): Promise<Prelude> {
    const key = JSON.stringify([project, config.addBoards, config.addServices])
    const saved = existsSync(join(project, "node_modules/@devicescript/core"))
    if (saved && latest?.key === key) return latest.prelude

    const { compiler, saveLibFiles } = cliBundle()
    await saveLibFiles(config, { cwd: project })
    const named = compiler.preludeFiles(config)
    const files = new Map(
        Object.entries(named).map(([name, text]) => [
            resolve(project, name),
            text,
        ])
    )
    latest = { key, prelude: { named, files } }
    return latest.prelude
}
