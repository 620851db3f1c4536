import { checkInteger, checkText, refuse } from "../platform/check"
import { light, watchBacklight } from "./backlight"
import { MenuItem, Value } from "./item"
import { cancel, close } from "./navigation"
import { act, commit, draw } from "./operate"
import { DAY_MS, Input, MenuState } from "./state"
import { accept } from "./values"

const MOST_CLICKS = 1_000_000

/** The first item under `parent` that has a value, and is or has that name. */
function search(
    parent: MenuItem,
    name: string | MenuItem
): MenuItem | undefined {
    for (const item of parent.items as MenuItem[]) {
        const named =
            item === name ||
            item.label === name ||
            (item.key && item.key.name === name)
        const found = item.items
            ? search(item, name)
            : named && item.value !== undefined && item
        if (found) return found
    }
    return undefined
}

function find(menu: MenuState, name: string | MenuItem): MenuItem {
    return (
        search(menu.root, name) ??
        refuse("item", name, "an item with a value, or its label or key")
    )
}

/**
 * A running menu; see `startMenu`. A call resolves once its callback has run and the glass is drawn.
 *
 * @devsWhenUsed
 */
export class Menu {
    /** @internal */
    constructor(private readonly data: MenuState) {}

    /** As the `up` button. */
    async up(): Promise<void> {
        await act(this.data, Input.Move, -1)
    }

    /** As the `down` button. */
    async down(): Promise<void> {
        await act(this.data, Input.Move, 1)
    }

    /** As the encoder: positive is to the next item, or a higher value. */
    async turn(clicks: number): Promise<void> {
        if (checkInteger("clicks", clicks, -MOST_CLICKS, MOST_CLICKS))
            await act(this.data, Input.Turn, clicks)
    }

    /** As the `select` button. */
    async select(): Promise<void> {
        await act(this.data, Input.Select)
    }

    /** Cancels an edit, or else leaves the list. */
    async back(): Promise<void> {
        await act(this.data, Input.Back)
    }

    /** Cancels any edit, and goes to the pages, or with none to the first item. */
    async close(): Promise<void> {
        close(this.data)
        await draw(this.data)
    }

    /** Shows a change in a page, a live value or a condition without waiting for `redrawMs`. */
    async redraw(): Promise<void> {
        await draw(this.data)
    }

    /** The value of an item, given its label or key. */
    get(item: string | MenuItem): Value {
        return find(this.data, item).value
    }

    /** Changes a value as confirming it does, ending any edit of it: it is shown, stored, and given to `onChange`. */
    async set(
        item: string | MenuItem,
        value: boolean | number | string
    ): Promise<void> {
        const found = find(this.data, item)
        const accepted = accept(found, `${found.label}: value`, value)
        if (accepted === found.value) return
        if (this.data.level?.current === found) cancel(this.data)
        await commit(this.data, found, accepted)
        await draw(this.data)
    }

    /**
     * Puts a text in front of everything, and lights the display; `alarm()` takes it away.
     * `select` or `back` hides it until its text changes, so a loop may keep raising it.
     */
    async alarm(text = ""): Promise<void> {
        const menu = this.data
        checkText(text)
        if (text === (menu.alarm ?? "")) return
        menu.alarm = text
        function hide(input: Input): void {
            if (input >= Input.Select) menu.cover = menu.intercept = undefined
        }
        if (text) {
            menu.cover = { message: text, wrap: true, align: "center" }
            menu.intercept = hide
            if (menu.dark) await light(menu, true)
        } else if (menu.cover) hide(Input.Back)
        await draw(menu)
    }

    /** Switches the backlight off after `ms` without input; 0 is never. The input that wakes it does nothing else. */
    setBacklightTimeout(ms: number): void {
        const menu = this.data
        checkInteger("ms", ms, 0, DAY_MS)
        if (menu.backlightMs === undefined) watchBacklight.start(menu)
        menu.backlightMs = ms
    }

    /** Ends the menu, and leaves the display to the program. */
    stop(): void {
        this.data.stopped = true
    }
}
