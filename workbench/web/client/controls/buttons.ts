import type { KeyedControl } from "../../../simulation/live/keys.ts"
import { act } from "../common/act.ts"
import { element } from "../common/dom.ts"
import { labelled, tile, type Widget } from "./widget.ts"

/** A push button, which is down for as long as a finger, the mouse or a key holds it. */
export function pushButton(control: KeyedControl): Widget {
    const { name } = control
    const button = element("button", { class: "push", ...labelled(control) })
    let held = false
    function hold(down: boolean): void {
        if (down === held) return
        held = down
        button.classList.toggle("held", down)
        void act({ do: "set", name, value: Number(down) })
    }
    const letGo = (): void => hold(false)

    button.onpointerdown = event => {
        if (event.button !== 0) return
        button.setPointerCapture(event.pointerId)
        hold(true)
    }
    button.onpointerup = button.onpointercancel = button.onblur = letGo
    button.oncontextmenu = event => event.preventDefault() // A long touch is a long press.
    button.onkeydown = button.onkeyup = event => {
        if (event.key !== " " && event.key !== "Enter") return
        event.preventDefault()
        hold(event.type === "keydown")
    }
    // A screen reader clicks with neither pointer nor key.
    button.onclick = event => {
        if (event.detail === 0) void act({ do: "press", name })
    }
    return {
        root: tile(control, button),
        show: ({ value }) => button.classList.toggle("down", value > 0),
        keyDown: () => hold(true),
        letGo,
    }
}

/** A switch, or a plain input pin: it stays where it is put. */
export function toggle(control: KeyedControl): Widget {
    const { name } = control
    const button = element("button", {
        class: "toggle",
        role: "switch",
        ...labelled(control),
    })
    async function flip(): Promise<void> {
        const on = button.ariaChecked !== "true"
        button.ariaChecked = String(on)
        if (!(await act({ do: "set", name, value: Number(on) })))
            button.ariaChecked = String(!on)
    }
    button.onclick = flip
    return {
        root: tile(control, button),
        show: ({ value }) => (button.ariaChecked = String(value > 0)),
        keyDown: (_, repeat) => repeat || flip(),
    }
}
