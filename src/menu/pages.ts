import { AsyncValue, AsyncVoid, millis, sleep } from "@devicescript/core"
import { checkInteger } from "../platform/check"
import { call } from "./callback"
import { close } from "./navigation"
import { draw } from "./operate"
import { DAY_MS, HomePages, MenuState, POLL_MS } from "./state"
import { checkList } from "./tree"
import { cycle } from "./values"

/** When pages turn, and when the menu gives way to them. */
export interface PageOptions {
    /** How long each page stays. Default: 0, until a button or the encoder turns it. */
    turnMs?: number
    /** The time without input after which the menu closes, cancelling any edit; 0 is never. Default: 30,000. */
    closeMs?: number
    /** Called after the menu has closed, in whatever way. */
    onClose?: () => AsyncVoid
}

/** Home screens for `startMenu`, each a function that returns its text. `select` opens the menu over them. */
export function homePages(
    pages: (() => AsyncValue<string>)[],
    options: PageOptions = {}
): HomePages {
    checkList("pages", pages, "function")
    const turnMs = checkInteger("turnMs", options.turnMs ?? 0, 0, DAY_MS)
    const closeMs = checkInteger(
        "closeMs",
        options.closeMs ?? 30_000,
        0,
        DAY_MS
    )
    let index = 0
    let turnedAt = 0

    function step(by: number): void {
        index = cycle(index + by, pages.length)
        turnedAt = millis()
    }

    async function watch(menu: MenuState): Promise<void> {
        let wasOpen = false
        for (step(0); !menu.stopped; await sleep(POLL_MS)) {
            if (menu.level) {
                wasOpen = true
                step(0)
                if (!closeMs || millis() - menu.inputAt < closeMs) continue
                close(menu)
            } else if (wasOpen) {
                wasOpen = false
                call.start({ label: "onClose" }, options.onClose)
            } else if (turnMs && millis() - turnedAt >= turnMs) step(1)
            else continue
            await draw(menu)
        }
    }

    const text = (): string =>
        "" + (call({ label: `page ${index + 1}` }, pages[index]) ?? "?")
    return { text, step, watch }
}
