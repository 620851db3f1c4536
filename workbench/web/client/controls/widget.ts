import { type KeyedControl, keyLabel } from "../../../simulation/live/keys.ts"
import { element } from "../common/dom.ts"

/** One control on the page. */
export interface Widget {
    root: HTMLElement
    show(control: KeyedControl): void
    /** One of its shortcuts went down: -1 for the first, 1 for the second. */
    keyDown?(direction: number, repeat: boolean): void
    /** Its shortcut came up, or the window lost the focus. */
    letGo?(): void
}

/** A control's name and shortcuts, for the eye. */
export function caption({ name, pins, keys }: KeyedControl): HTMLElement {
    return element(
        "span",
        { class: "caption", title: pins.join(", "), "aria-hidden": "true" },
        element("span", {}, name),
        ...keys.map(key => element("kbd", {}, keyLabel(key)))
    )
}

/** The same for a screen reader, as attributes. */
export function labelled({ name, keys }: KeyedControl): Record<string, string> {
    const shortcuts = keys.map(key =>
        key.replace("+", "Plus").replace(/^[A-Z]$/, "Shift+$&")
    )
    return { "aria-label": name, "aria-keyshortcuts": shortcuts.join(" ") }
}

/** A part above its caption. */
export function tile(
    control: KeyedControl,
    ...parts: HTMLElement[]
): HTMLElement {
    const root = element(
        "div",
        { class: "tile" },
        element("div", { class: "part" }, ...parts),
        caption(control)
    )
    // A click leaves nothing focused, so that Enter stays a shortcut.
    root.onmousedown = event => {
        event.preventDefault()
        if (document.activeElement instanceof HTMLElement)
            document.activeElement.blur()
    }
    return root
}
