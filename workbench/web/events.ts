import type { ServerResponse } from "node:http"
import type { Update } from "./protocol.ts"
import type { RunView } from "./run-view.ts"
import type { SessionView } from "./session-view.ts"

const UPDATE_MS = 50
const RECONNECT_MS = 1000

/** Sends a page whatever changes in the session, as server-sent events, until it leaves. */
export function streamEvents(
    view: SessionView,
    response: ServerResponse
): void {
    const sent = new Map<string, string>()
    let following:
        { run?: RunView; read?: ReturnType<RunView["reader"]> } | undefined

    function send(): void {
        // A page that falls behind skips updates; nothing piles up for it.
        if (response.writableNeedDrain) return
        const run = view.latest
        const reset = !following || following.run !== run
        if (reset) following = { run, read: run?.reader() }
        const { log = [], stream = [] } = following?.read?.() ?? {}
        const changed = Object.entries(view.snapshot()).filter(
            ([part, value]) => {
                const [before, now] = [sent.get(part), JSON.stringify(value)]
                sent.set(part, now)
                return now !== before
            }
        )
        if (!reset && changed.length + log.length + stream.length === 0) return
        const update: Update = {
            ...Object.fromEntries(changed),
            reset,
            log,
            stream,
        }
        response.write(`data: ${JSON.stringify(update)}\n\n`)
    }

    response.writeHead(200, { "Content-Type": "text/event-stream" })
    response.write(`retry: ${RECONNECT_MS}\n\n`)
    send()
    const timer = setInterval(send, UPDATE_MS)
    const unsubscribe = view.session.onPhase(send)
    response.on("close", () => {
        clearInterval(timer)
        unsubscribe()
    })
}
