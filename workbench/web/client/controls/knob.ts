import type { KeyedControl } from "../../../simulation/live/keys.ts"
import { act } from "../common/act.ts"
import { element, setText } from "../common/dom.ts"
import { labelled, tile, type Widget } from "./widget.ts"

/** The usual encoder has 20 clicks to a turn. */
const CLICK_DEGREES = 18
/** How far a touchpad must scroll for a click. A wheel's notch is one click, however far it scrolls. */
const CLICK_PIXELS = 40
const CLICKS_BY_KEY = new Map([
    ["ArrowUp", 1],
    ["ArrowRight", 1],
    ["ArrowDown", -1],
    ["ArrowLeft", -1],
    ["PageUp", 10],
    ["PageDown", -10],
])

/** A rotary encoder: drag it round, roll the wheel over it, or use the keys or the buttons beside it. */
export function knob(control: KeyedControl): Widget {
    const { name } = control
    const mark = element("span", { class: "mark" })
    const count = element("span", { class: "count" })
    const dial = element(
        "div",
        {
            class: "dial",
            role: "spinbutton",
            tabindex: "0",
            ...labelled(control),
        },
        mark,
        count
    )
    function turn(clicks: number): void {
        if (clicks !== 0) void act({ do: "turn", name, clicks })
    }
    function stepper(sign: string, way: string, clicks: number): HTMLElement {
        const label = `Turn ${name} ${way}`
        const button = element(
            "button",
            { class: "step", tabindex: "-1", "aria-label": label },
            sign
        )
        button.onclick = () => turn(clicks)
        return button
    }

    followDrag(dial, turn)
    followWheel(dial, turn)
    dial.onkeydown = event => {
        const clicks = CLICKS_BY_KEY.get(event.key)
        if (!clicks) return
        event.preventDefault()
        turn(clicks)
    }
    return {
        root: tile(
            control,
            stepper("−", "left", -1),
            dial,
            stepper("+", "right", 1)
        ),
        show({ value }) {
            dial.ariaValueNow = String(value)
            setText(count, String(value))
            mark.style.rotate = `${value * CLICK_DEGREES}deg`
        },
        keyDown: turn,
    }
}

function followDrag(dial: HTMLElement, turn: (clicks: number) => void): void {
    let lastClickDegrees = 0
    function degreesOf({ clientX, clientY }: PointerEvent): number {
        const { x, y, width, height } = dial.getBoundingClientRect()
        const radians = Math.atan2(
            clientY - y - height / 2,
            clientX - x - width / 2
        )
        return (radians * 180) / Math.PI
    }
    dial.onpointerdown = event => {
        dial.setPointerCapture(event.pointerId)
        lastClickDegrees = degreesOf(event)
    }
    dial.onpointermove = event => {
        if (!dial.hasPointerCapture(event.pointerId)) return
        const swept = degreesOf(event) - lastClickDegrees
        const shortest = swept - 360 * Math.round(swept / 360)
        const clicks = Math.round(shortest / CLICK_DEGREES)
        lastClickDegrees += clicks * CLICK_DEGREES
        turn(clicks)
    }
}

function followWheel(dial: HTMLElement, turn: (clicks: number) => void): void {
    let pixels = 0
    dial.onwheel = event => {
        event.preventDefault()
        pixels += event.deltaY
        if (Math.abs(pixels) < CLICK_PIXELS) return
        turn(-Math.sign(pixels))
        pixels = 0
    }
}
