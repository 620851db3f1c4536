import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { git, start, succeeded } from "../cli/command.js"
import { ROOT, scratch } from "../cli/scratch.js"

// `npm test` hands its own project's settings down, which would steer an npm run in another folder.
const AS_A_USER = Object.fromEntries(
    ["npm_config_local_prefix", "npm_package_json", "INIT_CWD"].map(name => [
        name,
        undefined,
    ])
)

/** Runs npm as a user would, and asserts that it succeeds. */
export async function npm(cwd, ...args) {
    return succeeded(
        await start("npm", args, cwd, {
            ...AS_A_USER,
            NODE_OPTIONS: process.env.NODE_OPTIONS,
        }).ended
    )
}

/** Runs a command that the project has installed. `--no` keeps npx from fetching a missing one. */
export function npx(cwd, line, env) {
    return start("npx", ["--no", "--", ...line.split(" ")], cwd, {
        ...AS_A_USER,
        ...env,
    }).ended
}

/** The ways to get the package without a registry, each giving what `npm install` takes. */
const SOURCES = {
    "npm pack": async () => {
        const folder = scratch()
        const { stdout } = await npm(
            ROOT,
            "pack",
            "--json",
            "--pack-destination",
            folder
        )
        return join(folder, JSON.parse(stdout)[0].filename)
    },
    // A repository of the files as they are now, so that it can be compared with the pack.
    "a git URL": async () => {
        const folder = scratch()
        git(folder, "init")
        git(folder, "--work-tree", ROOT, "add", "--all")
        git(folder, "commit", "--message", "The working tree")
        return `git+${pathToFileURL(folder)}`
    },
}

/** An empty project with nothing but this package installed. */
export async function freshInstall(source) {
    const project = scratch({
        "package.json": { name: "app", version: "1.0.0", private: true },
    })
    await npm(
        project,
        "install",
        "--prefer-offline",
        "--no-audit",
        "--no-fund",
        await SOURCES[source]()
    )
    return project
}
