import { Button, millis, RotaryEncoder, sleep } from "@devicescript/core"
import { CharacterLcd } from "../characters/character-lcd"
import { checkInteger, isOn } from "../platform/check"
import { connectButton, connectEncoder } from "./controls"
import { MenuItem } from "./item"
import { Menu } from "./menu"
import { close } from "./navigation"
import { draw } from "./operate"
import {
    DAY_MS,
    HomePages,
    Input,
    MenuState,
    MenuWords,
    POLL_MS,
} from "./state"
import { prepare } from "./tree"

const REFRESH_MS = 2000

/** A menu's controls and pages. All are optional. */
export interface MenuOptions {
    /** To the previous item, or a higher value. */
    up?: Button
    /** To the next item, or a lower value. */
    down?: Button
    /** Clockwise is to the next item, or a higher value. */
    encoder?: RotaryEncoder
    select?: Button
    /** Without it, lists end in a "Back" row, and holding `select` for a second cancels an edit. */
    back?: Button
    /** Lists and numbers go round at their ends. Default: true if only one of `up` and `down` is given. */
    wrap?: boolean
    /** The home screens: `pages: homePages([...])`. With none, the menu is always open. */
    pages?: HomePages
    /** How often pages, live values and conditions are redrawn. Default: 1000. */
    redrawMs?: number
    words?: MenuWords
}

/**
 * Redraws when it is due. A display may lose its power and not tell, so while idle it is refreshed
 * too, unless the program has set `keepAlive`. That does it better, but takes a kilobyte.
 */
async function watch(menu: MenuState): Promise<void> {
    const { lcd } = menu
    for (let refreshedAt = 0; !menu.stopped; await sleep(POLL_MS)) {
        if (millis() >= menu.dueAt) {
            menu.ticks++
            await draw(menu)
        } else if (millis() - Math.max(refreshedAt, menu.inputAt) > REFRESH_MS)
            try {
                refreshedAt = millis()
                if (lcd.status().keepAliveMs === undefined) await lcd.refresh()
            } catch {
                // The driver logs a fault.
            }
    }
}

/**
 * Runs a menu on a display that has had its `init()`. With no `pages` it opens at once, on
 * its first item. A malformed tree is refused with a RangeError that names the item.
 */
export async function startMenu(
    lcd: CharacterLcd,
    items: MenuItem[],
    options: MenuOptions = {}
): Promise<Menu> {
    const { up, down, select, back, encoder, pages } = options
    const words = Object.assign(
        {
            on: "On",
            off: "Off",
            back: "Back",
            sure: "Sure?",
            yes: "Yes",
            no: "No",
        },
        options.words
    )
    const oneWay = !up !== !down
    const menu: MenuState = {
        id: 0,
        dueAt: 0,
        inputAt: millis(),
        ticks: 0,
        lcd,
        root: { label: "menu", items: items ?? [] },
        pages,
        words,
        wrap: isOn(options.wrap ?? oneWay),
        redrawMs: checkInteger("redrawMs", options.redrawMs ?? 1000, 1, DAY_MS),
    }
    const { back: label } = words
    if (!back) await prepare(menu, (menu.backRow = { label }), {})
    await prepare(menu, menu.root, {})
    close(menu)
    await draw(menu)

    // A button with no opposite always goes forward.
    if (oneWay) connectButton(menu, up ?? down, Input.Turn, 1)
    else {
        connectButton(menu, up, Input.Move, -1)
        connectButton(menu, down, Input.Move, 1)
    }
    connectButton(menu, select, Input.Select, 0, !back)
    connectButton(menu, back, Input.Back)
    if (encoder) await connectEncoder(menu, encoder)
    watch.start(menu)
    if (pages) pages.watch.start(menu)
    return new Menu(menu)
}
