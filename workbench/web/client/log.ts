import type { LogLine } from "../../simulation.ts"
import { LIST_LIMIT } from "../protocol.ts"
import { byId, element, followEnd } from "./dom.ts"

/** Adds the program's new log lines, and drops the oldest. */
export function addToLog(entries: LogLine[], reset: boolean): void {
    if (!reset && entries.length === 0) return
    const box = byId("log")
    followEnd(box, () => {
        if (reset) box.replaceChildren()
        for (const { timeMs, level, text } of entries)
            box.append(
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
        while (box.childElementCount > LIST_LIMIT) box.firstChild?.remove()
    })
}
