import {
    existsSync,
    mkdirSync,
    readFileSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import path from "node:path"
import { UserError } from "../../common/user-error.ts"
import type { ProgramSettings } from "../types.ts"

/** Where a program's settings are kept unless the user names a file: one file for each program. */
export function defaultSettingsFile(
    project: string,
    program: string,
    { join, relative } = path
): string {
    // On another Windows drive the way there is absolute, and has a colon.
    const name = relative(project, program).replace(/[\\/:]+/g, "-")
    return join(project, ".devicescript", "settings", `${name}.json`)
}

/** What the simulated board's flash holds between runs. A file that holds anything else is never touched. */
export class SettingsFile {
    constructor(private readonly file: string) {}

    read(): ProgramSettings {
        if (!existsSync(this.file)) return {}
        const settings = parse(readFileSync(this.file))
        if (settings) return settings
        throw new UserError(
            `${this.file} does not hold {"settings": {...}} in JSON. Mend or delete it, or name another file with --settings.`
        )
    }

    // In place, since Windows refuses to rename over a file that another program has open.
    write(settings: ProgramSettings): void {
        mkdirSync(path.dirname(this.file), { recursive: true })
        writeFileSync(this.file, `${JSON.stringify({ settings }, null, 4)}\n`)
    }

    wipe(): void {
        this.read()
        rmSync(this.file, { force: true })
    }
}

function parse(bytes: Buffer): ProgramSettings | undefined {
    // Windows PowerShell writes UTF-16, and Notepad may add a byte order mark, which trim drops.
    const text = bytes.toString(bytes[0] === 0xff ? "utf16le" : "utf8").trim()
    if (!text) return {}
    try {
        const { settings, ...others } = JSON.parse(text)
        const isObject = Object.getPrototypeOf(settings) === Object.prototype
        return isObject && Object.keys(others).length === 0
            ? settings
            : undefined
    } catch {
        return undefined
    }
}
