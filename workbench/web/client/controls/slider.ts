import { reading } from "../../../render/controls.ts"
import { type KeyedControl, nudged } from "../../../simulation/live/keys.ts"
import { act } from "../common/act.ts"
import { element } from "../common/dom.ts"
import { caption, labelled, type Widget } from "./widget.ts"

/** A sensor: a slider, and a box for an exact value. */
export function slider(control: KeyedControl): Widget {
    const { name, min = 0, max = 1, step = 0.01, unit = "" } = control
    const limits = { min: String(min), max: String(max) }
    const range = element("input", {
        type: "range",
        ...limits,
        step: String(step),
        ...labelled(control),
    })
    const box = element("input", {
        type: "number",
        ...limits,
        step: "any",
        required: "",
        "aria-label": `Value of ${name}`,
    })
    let value = control.value
    let reported = value
    let unanswered = 0

    function display(shown: number): void {
        value = shown
        range.value = box.value = String(Number(value.toFixed(3)))
        range.ariaValueText = reading({ ...control, value })
    }
    async function set(wanted: number): Promise<void> {
        display(wanted)
        unanswered++
        const done = await act({ do: "set", name, value }, range)
        if (--unanswered === 0 && !done) display(reported)
    }
    range.oninput = () => set(range.valueAsNumber)
    box.onchange = () => box.reportValidity() && set(box.valueAsNumber)
    box.onblur = () => display(value)
    display(value)

    return {
        root: element(
            "div",
            { class: "sensor" },
            caption(control),
            range,
            box,
            element("span", { class: "quiet" }, unit)
        ),
        // A report from before the user's last move must not pull the slider back.
        show(latest) {
            reported = latest.value
            if (!unanswered && reported !== value) display(reported)
        },
        keyDown: direction => set(nudged({ ...control, value }, direction)),
    }
}
