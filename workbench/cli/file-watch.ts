import { statSync } from "node:fs"

/** Notices saved files. It polls, since editors that save by renaming slip past `fs.watch`. */
export class FileWatch {
    private readonly savedAt = new Map<string, number | undefined>()

    /** Watches these too, installed packages excepted. */
    add(files: string[]): void {
        for (const file of files)
            if (!this.savedAt.has(file) && !file.includes("node_modules"))
                this.savedAt.set(file, modified(file))
    }

    /** Whether any has changed since it was added, or since `reset`. */
    changed(): boolean {
        return [...this.savedAt].some(([file, at]) => modified(file) !== at)
    }

    /** Takes the files as they are now for unchanged. */
    reset(): void {
        for (const file of this.savedAt.keys())
            this.savedAt.set(file, modified(file))
    }
}

function modified(file: string): number | undefined {
    return statSync(file, { throwIfNoEntry: false })?.mtimeMs
}
