const TOAST_MS = 4000
const NEAR_END_PX = 2
let toastTimer: number | undefined

/** Makes an element. Strings become text nodes, so nothing is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    attributes: Record<string, string> = {},
    ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
    const made = document.createElement(tag)
    for (const [name, value] of Object.entries(attributes))
        made.setAttribute(name, value)
    made.append(...children)
    return made
}

/** An element of index.html. */
export function byId<Found extends HTMLElement>(id: string): Found {
    return document.getElementById(id) as Found
}

/** Sets a text only if it differs, which keeps a selection and spares screen readers a repeat. */
export function setText(target: HTMLElement, text: string): void {
    if (target.textContent !== text) target.textContent = text
}

/** Makes these the children. One that is in its place is left alone, since moving it would take the focus from it. */
export function arrange(parent: HTMLElement, wanted: HTMLElement[]): void {
    for (const child of [...parent.children])
        if (!wanted.includes(child as HTMLElement)) child.remove()
    wanted.forEach((child, at) => {
        const there = parent.children[at] ?? null
        if (there !== child) parent.insertBefore(child, there)
    })
}

/** Sets a pill's text and colour. */
export function setPill(
    pill: HTMLElement,
    text: string,
    tone: "good" | "warn" | "bad"
): void {
    setText(pill, text)
    pill.className = `pill ${tone}`
}

/** Changes a `.scroller`, and keeps the place of a reader who has scrolled away from its end. */
export function keepPlace(box: HTMLElement, change: () => void): void {
    const { scrollTop, scrollHeight } = box
    change()
    const growth = box.scrollHeight - scrollHeight
    // A scroller's scrollTop is 0 at its end, and negative above.
    if (scrollTop < -NEAR_END_PX && growth !== 0)
        box.scrollTop = scrollTop - growth
}

/** Shows a short message for a few seconds. */
export function toast(text: string): void {
    const box = byId("toast")
    box.textContent = text
    clearTimeout(toastTimer)
    toastTimer = window.setTimeout(() => box.replaceChildren(), TOAST_MS)
}
