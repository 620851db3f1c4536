import { isOutput } from "../../../render/controls.ts"
import { findByKey, type KeyedControl } from "../../../simulation/live/keys.ts"
import { arrange, byId } from "../common/dom.ts"
import { pushButton, toggle } from "./buttons.ts"
import { knob } from "./knob.ts"
import { lamp } from "./lamp.ts"
import { slider } from "./slider.ts"
import type { Widget } from "./widget.ts"

const WIDGETS: Record<KeyedControl["kind"], (control: KeyedControl) => Widget> =
    {
        button: pushButton,
        switch: toggle,
        "pin-in": toggle,
        knob,
        sensor: slider,
        relay: lamp,
        lamp,
        buzzer: lamp,
        "pin-out": lamp,
    }

/** The device's inputs and outputs, and their shortcuts. */
export class ControlPanel {
    private readonly root = byId("panel")
    private controls: KeyedControl[] = []
    // Kept across restarts, so that the focus stays where it was.
    private readonly widgets = new Map<string, Widget>()

    constructor() {
        addEventListener("keydown", event => this.keyDown(event))
        addEventListener("keyup", ({ key }) => {
            const found = findByKey(this.controls, key)
            if (found) this.widgetOf(found.control).letGo?.()
        })
        for (const leaving of ["blur", "pagehide"])
            addEventListener(leaving, () =>
                this.widgets.forEach(widget => widget.letGo?.())
            )
    }

    show(controls: KeyedControl[]): void {
        this.controls = controls
        this.root.hidden = controls.length === 0
        for (const control of controls) this.widgetOf(control).show(control)
        for (const shelf of ["hand-controls", "sensors", "outputs"])
            arrange(
                byId(shelf),
                controls
                    .filter(control => shelfOf(control) === shelf)
                    .map(control => this.widgetOf(control).root)
            )
    }

    private widgetOf(control: KeyedControl): Widget {
        const identity = JSON.stringify({ ...control, value: 0 })
        const widget =
            this.widgets.get(identity) ?? WIDGETS[control.kind](control)
        this.widgets.set(identity, widget)
        return widget
    }

    private keyDown(event: KeyboardEvent): void {
        const found = findByKey(this.controls, event.key)
        if (!found || !this.isShortcut(event)) return
        event.preventDefault()
        this.widgetOf(found.control).keyDown?.(found.direction, event.repeat)
    }

    /** A key is a shortcut while the focus is nowhere or in the panel, unless what has the focus uses it. */
    private isShortcut(event: KeyboardEvent): boolean {
        const { target, key, ctrlKey, metaKey, altKey, defaultPrevented } =
            event
        if (ctrlKey || metaKey || altKey || defaultPrevented) return false
        if (target === document.body) return true
        if (!this.root.contains(target as Node)) return false
        if (target instanceof HTMLInputElement)
            return target.type === "range" && !key.startsWith("Arrow")
        return !(target instanceof HTMLButtonElement && key === "Enter")
    }
}

function shelfOf(control: KeyedControl): string {
    if (isOutput(control)) return "outputs"
    return control.kind === "sensor" ? "sensors" : "hand-controls"
}
