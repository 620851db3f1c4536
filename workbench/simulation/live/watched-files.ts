import { type Dirent, readdirSync } from "node:fs"
import path from "node:path"

const MAX_FOLDERS = 200
const GENERATED = ["@devicescript", "@dsboard", ".devicescript"]
const SET_UP = /^(devsconfig|package|[^.].*\.(wiring|board))\.json$|^\.env\./i

/** Whether the compiler writes this file itself, so that watching it would restart for ever. */
export function isGenerated(
    project: string,
    file: string,
    { relative, sep } = path
): boolean {
    return relative(project, file)
        .split(sep)
        .some(folder => GENERATED.includes(folder))
}

/** The files that shape a run though the program does not import them: wiring, boards, configuration and .env. */
export function setUpFiles(project: string): string[] {
    return [project, path.join(project, "boards")].flatMap(folder =>
        entriesOf(folder)
            .filter(({ name }) => SET_UP.test(name))
            .map(({ name }) => path.join(folder, name))
    )
}

/** Those, and the project's TypeScript and JSON files, nearest first, outside node_modules and hidden folders. */
export function projectFiles(project: string): string[] {
    const files = setUpFiles(project)
    const folders = [project]
    for (let at = 0; at < Math.min(folders.length, MAX_FOLDERS); at++)
        for (const entry of entriesOf(folders[at])) {
            if (entry.name.startsWith(".") || entry.name === "node_modules")
                continue
            const found = path.join(folders[at], entry.name)
            if (entry.isDirectory()) folders.push(found)
            else if (/\.(tsx?|json)$/i.test(entry.name)) files.push(found)
        }
    return files
}

function entriesOf(folder: string): Dirent[] {
    try {
        return readdirSync(folder, { withFileTypes: true })
    } catch {
        return []
    }
}
