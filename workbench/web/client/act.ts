import type { Action } from "../actions.ts"
import { toast } from "./dom.ts"

/** Asks the server to do something, shows its reason if it refuses, and returns whether it was done. */
export async function act(action: Action): Promise<boolean> {
    try {
        const response = await fetch("/action", {
            method: "POST",
            body: JSON.stringify(action),
        })
        const reason = await response.text()
        if (!response.ok) toast(reason)
        return response.ok
    } catch {
        toast("The simulator has stopped. Run devs-lcd sim --web again.")
        return false
    }
}
