import type { Snapshot } from "../protocol.ts"
import { byId, element } from "./common/dom.ts"

/** Lists what the program has stored. */
export function showSettings(settings: Snapshot["settings"]): void {
    const items = Object.entries(settings).map(([key, value]) =>
        element(
            "li",
            {},
            element("span", { class: "quiet" }, key),
            ` ${JSON.stringify(value)}`
        )
    )
    byId("stored").replaceChildren(...items)
    byId("settings").hidden = items.length === 0
}
