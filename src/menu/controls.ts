import {
    Button,
    millis,
    Packet,
    RotaryEncoder,
    sleep,
} from "@devicescript/core"
import { yieldEvery } from "../platform/main-loop"
import { act } from "./operate"
import { listen } from "./packets"
import { Input, MenuState } from "./state"
import { clamp } from "./values"

// Jacdac's codes for a button's events, and for a sensor's reading.
const DOWN = 0x01
const UP = 0x02
const HOLD = 0x81
const READING = 0x1101

/** A button says that it is held every 500 ms. */
const CANCEL_MS = 900
/** A held button repeats ever faster, down to what the glass can follow. */
const FIRST_REPEAT_MS = 200
const LAST_REPEAT_MS = 80
/** Clicks that come closer than this build up to a spin, and one slower than `SLOW_MS` ends it. */
const SPIN_MS = 50
const SLOW_MS = 75
/** After each report a Pico does not poll the encoder for 10 ms, so more of them would lose a spin's clicks. */
const STREAMING_MS = 50
/** The encoder is polled, and loses a click if two of its edges pass while a display works. */
const WORK_MS = 1

/**
 * A button that moves `by` a step repeats while it is held. One that `mayCancel` an edit
 * by being held can confirm it only when it is let go.
 */
export function connectButton(
    menu: MenuState,
    button: Button | undefined,
    input: Input,
    by?: number,
    mayCancel?: boolean
): void {
    /** The press under way has yet to show whether it is a long one. */
    let pending: unknown
    let releases = 0
    if (button)
        listen(button, async packet => {
            // A button that is lost counts as let go.
            const code = packet ? packet.eventCode : UP
            const wasPending = pending
            if (code === DOWN) {
                pending =
                    !menu.intercept &&
                    (by || (mayCancel && menu.draft !== undefined))
                if (by || !pending) await act(menu, input, by)
            } else if (code === UP) {
                pending = false
                releases++
                if (wasPending && !by) await act(menu, input)
            } else if (
                code === HOLD &&
                pending &&
                (by || (packet as Packet).decode() > CANCEL_MS)
            ) {
                pending = false
                if (!by) return await act(menu, Input.Back)
                for (let run = 0, id = releases; id === releases; run++) {
                    await act(menu, input, by, run)
                    await sleep(
                        clamp(
                            FIRST_REPEAT_MS - 15 * run,
                            LAST_REPEAT_MS,
                            FIRST_REPEAT_MS
                        )
                    )
                }
            }
        })
}

export async function connectEncoder(
    menu: MenuState,
    encoder: RotaryEncoder
): Promise<void> {
    let position: number | undefined = await encoder.reading.read()
    let run = 0
    await encoder.streamingInterval.write(STREAMING_MS)
    yieldEvery(WORK_MS)
    listen(encoder, async packet => {
        // Bound anew, it may count from anywhere.
        if (!packet) position = undefined
        // Its device announces itself twice a second.
        else if (!packet.serviceCommand)
            await encoder.streamingSamples.write(255)
        else if (packet.serviceCommand === READING && packet.isReport) {
            const before = position
            position = packet.decode() as number
            const clicks = position - (before ?? position)
            if (!clicks) return
            const size = Math.abs(clicks)
            const ms = millis() - menu.inputAt
            run = ms > SLOW_MS * size ? 0 : run + 2 * (size - ms / SPIN_MS)
            await act(menu, Input.Turn, clicks, run)
        }
    })
    await encoder.streamingSamples.write(255)
}
