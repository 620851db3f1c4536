import type { Action } from "../../actions.ts"
import { toast } from "./dom.ts"

let queue = Promise.resolve(true)
const latestOfSlider = new WeakMap<HTMLElement, Action>()

/**
 * Asks the server to do something, shows its reason if it refuses, and returns whether it was done.
 * Actions go one at a time, or a release could overtake its press. Of a slider's, only the latest goes.
 */
export function act(action: Action, slider?: HTMLElement): Promise<boolean> {
    if (slider) latestOfSlider.set(slider, action)
    return (queue = queue.then(
        () => (!slider || latestOfSlider.get(slider) === action) && post(action)
    ))
}

async function post(action: Action): Promise<boolean> {
    try {
        const response = await fetch("/action", {
            method: "POST",
            body: JSON.stringify(action),
            keepalive: true, // A button held as the page closes is let go.
        })
        const reason = await response.text()
        if (!response.ok) toast(reason)
        return response.ok
    } catch {
        toast("The simulator has stopped. Run devs-lcd sim --web again.")
        return false
    }
}
