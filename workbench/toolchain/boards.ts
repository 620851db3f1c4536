import { UserError } from "../common/user-error.ts"
import { cliBundle } from "./cli-bundle.ts"
import type { ArchConfig, BoardConfig, BuildConfig } from "./cli-types.ts"

/** A stock board, or one from the project's boards/ folder. */
export interface Board {
    id: string
    archId: string
    /** GPIO numbers by pin name. */
    pins: Record<string, number>
    /** Where the DeviceScript CLI gets the runtime for it. */
    imageUrl: string
    config: BoardConfig
    arch: ArchConfig
}

/**
 * The project's boards and services, as the DeviceScript CLI reads them.
 * @param askGit Take the program's version from git, not from package.json.
 */
export function readBuildConfig(
    project: string,
    entry = "",
    askGit = false
): BuildConfig {
    const { buildConfig, errors } = cliBundle().buildConfigFromDir(
        project,
        entry,
        { quiet: true, askGit }
    )
    if (errors.length)
        throw new UserError(
            errors.map(e => `${e.filename}: ${e.messageText}`).join("\n")
        )
    return buildConfig
}

/** Looks a board up by its id. */
export function findBoard(project: string, id: string): Board {
    const { boards, archs } = readBuildConfig(project)
    if (!Object.hasOwn(boards, id))
        throw new UserError(
            `There is no board "${id}". Add boards/${id}.board.json, or use one of: ` +
                Object.keys(boards).sort().join(", ")
        )
    const config = boards[id]
    const arch = archs[config.archId]
    const pins = Object.entries(config.pins ?? {}).filter(
        ([name]) => !/^[@#]/.test(name)
    )
    return {
        id,
        archId: config.archId,
        pins: Object.fromEntries(pins),
        imageUrl: config.$fwUrl ?? arch.bareUrl,
        config,
        arch,
    }
}
