import { reading } from "../../../render/controls.ts"
import type { KeyedControl } from "../../../simulation/live/keys.ts"
import { element, setText } from "../common/dom.ts"
import { caption, type Widget } from "./widget.ts"

/** A relay, lamp, buzzer or output pin. It may blink, so a screen reader is not told of each change. */
export function lamp(control: KeyedControl): Widget {
    const light = element("span", { class: "light" })
    const state = element("output", {
        "aria-label": control.name,
        "aria-live": "off",
    })
    return {
        root: element(
            "div",
            { class: `output ${control.kind}` },
            light,
            caption(control),
            state
        ),
        show(latest) {
            light.style.setProperty(
                "--level",
                String(Math.sqrt(Math.min(latest.value, 1)))
            )
            setText(state, reading(latest))
        },
    }
}
