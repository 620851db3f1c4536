import { millis, sleep } from "@devicescript/core"
import { MenuState, POLL_MS } from "./state"

export async function light(menu: MenuState, on: boolean): Promise<void> {
    menu.dark = !on
    if (!menu.cover)
        menu.intercept = on ? undefined : async () => await light(menu, true)
    try {
        await menu.lcd.setBacklight(on)
    } catch {
        // The driver logs a fault.
    }
}

/** Keeps the display dark while the menu is idle, but not under an alarm or for a while after it. */
export async function watchBacklight(menu: MenuState): Promise<void> {
    let busyAt = millis()
    for (; !menu.stopped; await sleep(POLL_MS)) {
        const { backlightMs, dark } = menu
        if (menu.cover) busyAt = millis()
        const idleMs = millis() - Math.max(busyAt, menu.inputAt)
        if (dark ? !backlightMs : backlightMs && idleMs >= backlightMs)
            await light(menu, !!dark)
    }
    if (menu.dark) await light(menu, true)
}
