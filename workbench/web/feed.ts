import { LIST_LIMIT } from "./protocol.ts"

/** A list that keeps only its latest entries, and that each reader follows at its own pace. */
export class Feed<Entry> {
    private entries: Entry[] = []
    private total = 0

    push(entry: Entry): void {
        this.total++
        if (this.entries.push(entry) > 2 * LIST_LIMIT)
            this.entries = this.entries.slice(-LIST_LIMIT)
    }

    /** A function that gives the entries added since it was last called. */
    reader(): () => Entry[] {
        let seen = 0
        return () => {
            const fresh = Math.min(this.total - seen, LIST_LIMIT)
            seen = this.total
            return this.entries.slice(this.entries.length - fresh)
        }
    }
}
