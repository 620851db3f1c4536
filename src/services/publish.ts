import * as ds from "@devicescript/core"
import {
    ControlServer,
    Server,
    ServerOptions,
    startServer,
} from "@devicescript/server"

const RESTART_COUNTER = ds.ControlAnnounceFlags.RestartCounterSteady

/**
 * The runtime reads a device's list of services from its first announcement, and
 * again only after a restart. Setting up a display takes so long that the next
 * service would miss that list, and its client wait for ever. So we announce a
 * restart whenever the list has grown.
 */
class GrowingControlServer extends ControlServer {
    private readonly stock = new ControlServer()
    private announcedLength = 0
    private counter: number = RESTART_COUNTER

    override async announce(): Promise<number[]> {
        const fields: number[] = await this.stock.announce()
        // A restart is a counter lower than the last one.
        if (fields.length !== this.announcedLength && this.counter > 1) {
            this.announcedLength = fields.length
            this.counter = 1
        } else if (this.counter < RESTART_COUNTER) this.counter++
        fields[0] = (fields[0] & ~RESTART_COUNTER) | this.counter
        return fields
    }
}

let control: ControlServer | undefined

/** Like `startServer`, however long after the program's other services it is called. */
export function publish(server: Server, options: ServerOptions): string {
    if (!control) startServer((control = new GrowingControlServer()))
    return startServer(server, options)
}
