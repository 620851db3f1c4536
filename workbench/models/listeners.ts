/** The functions that want to hear of one kind of event. */
export class Listeners<Arguments extends unknown[]> {
    private list: ((...values: Arguments) => void)[] = []

    /** Lets a sender skip building an event that nobody would hear. */
    get any(): boolean {
        return this.list.length > 0
    }

    /** Returns the function that removes the listener again. */
    add(listener: (...values: Arguments) => void): () => void {
        this.list = [...this.list, listener]
        return () => {
            this.list = this.list.filter(other => other !== listener)
        }
    }

    emit(...values: Arguments): void {
        for (const listener of this.list) listener(...values)
    }
}
