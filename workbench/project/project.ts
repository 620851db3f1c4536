import { existsSync, readFileSync, statSync } from "node:fs"
import nativePath, { dirname, join, resolve } from "node:path"
import { UserError } from "../common/user-error.ts"

/** The nearest folder at or above `folder` that holds one of the named files. */
export function findUp(folder: string, ...names: string[]): string | undefined {
    if (names.some(name => existsSync(join(folder, name)))) return folder
    const parent = dirname(folder)
    return parent === folder ? undefined : findUp(parent, ...names)
}

/** The project and program that a command is about, as absolute paths. */
export function locate(given?: string): { project: string; program: string } {
    const project =
        findUp(process.cwd(), "devsconfig.json") ??
        (given && findUp(dirname(resolve(given)), "devsconfig.json"))
    if (!project)
        throw new UserError(
            `This is not a DeviceScript project: there is no devsconfig.json here or above. Run "npx devs-lcd init" to start one.`
        )
    const program = given ? resolve(given) : join(project, "src", "main.ts")
    if (!isFile(program))
        throw new UserError(
            `There is no program ${shown(program)}. Name a .ts file, or run "npx devs-lcd init" to add one.`
        )
    if (!/\.tsx?$/.test(program))
        throw new UserError(
            `${shown(program)} is not a program. Name a .ts file${program.endsWith(".uf2") ? ", or boot this image with sim --uf2" : ""}.`
        )
    checkManifest(join(project, "package.json"))
    return { project, program }
}

/** The compiler reads package.json, and dies of a broken one without naming it. */
function checkManifest(file: string): void {
    if (!isFile(file)) return
    try {
        JSON.parse(readFileSync(file, "utf8").trim())
    } catch (error) {
        throw new UserError(
            `${shown(file)} is not valid JSON: ${(error as Error).message}`
        )
    }
}

/** Whether the path leads to a file. */
export function isFile(path: string): boolean {
    return existsSync(path) && statSync(path).isFile()
}

/** Whether the path leads to a folder. */
export function isFolder(path: string): boolean {
    return existsSync(path) && statSync(path).isDirectory()
}

/** Refuses, before any slow work, an output file that could not be written. */
export function checkOutput(option: string, file: string | undefined): void {
    if (file === undefined) return
    if (!file || isFolder(file))
        throw new UserError(`${option} "${file}" is a folder. Name a file.`)
    if (!isFolder(dirname(resolve(file))))
        throw new UserError(
            `${option} ${file}: there is no folder ${dirname(file)}. Create it first.`
        )
}

/** A path as the user would type it from where they stand. */
export function shown(
    path: string,
    from = process.cwd(),
    { relative, sep } = nativePath
): string {
    const near = relative(from, path)
    return near.split(sep)[1] === ".." ? path : near || "."
}
