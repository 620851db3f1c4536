import type { LogLine } from "../../simulation/simulation.ts"
import { LIST_LIMIT } from "../protocol.ts"
import { byId, element, keepPlace } from "./common/dom.ts"

/** Adds the program's new log lines, and drops the oldest. */
export function addToLog(entries: LogLine[], reset: boolean): void {
    if (!reset && entries.length === 0) return
    const lines = byId("log-lines")
    keepPlace(byId("log"), () => {
        if (reset) lines.replaceChildren()
        for (const { timeMs, level, text } of entries)
            lines.append(
                element(
                    "p",
                    { class: level },
                    element(
                        "span",
                        { class: "quiet" },
                        `${(timeMs / 1000).toFixed(3)} `
                    ),
                    element("span", {}, text)
                )
            )
        while (lines.childElementCount > LIST_LIMIT) lines.firstChild?.remove()
    })
}
