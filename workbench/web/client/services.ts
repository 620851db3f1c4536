import { LEGEND_LABELS, LEGENDS } from "../../render/legends.ts"
import type { ServiceView } from "../protocol.ts"
import { act } from "./common/act.ts"
import { arrange, byId, element, setPill } from "./common/dom.ts"

const SERVICE_CLASSES = {
    screen: "CharacterScreen",
    digits: "SevenSegmentDisplay",
    icons: "DotMatrix",
}
const JACDAC_STATES: Record<number, string | undefined> = {
    0: "Ready",
    1: "Initializing",
    2: "Calibrating",
    3: "Sleeping",
    4: "Waiting for input",
    100: "Calibration needed",
}

/** The fields that write to one service, and its status. */
class ServiceForm {
    readonly root: HTMLFormElement
    private readonly status = element("span", { role: "status" })
    private readonly followers: ((view: ServiceView) => void)[] = []

    constructor(private view: ServiceView) {
        const { name, kind } = view
        this.root = element(
            "form",
            { class: `service ${kind}`, "aria-label": name },
            element(
                "header",
                {},
                element("h3", {}, name),
                element("span", { class: "quiet" }, SERVICE_CLASSES[kind]),
                this.status
            )
        )
        if (kind === "screen") this.root.append(this.message(), this.dimmer())
        else this.root.append(kind === "digits" ? this.number() : this.icons())
    }

    show(view: ServiceView): void {
        this.view = view
        if (view.status) showStatus(this.status, view.status)
        for (const follow of this.followers) follow(view)
    }

    private message(): HTMLElement {
        const text = element("textarea", {
            rows: "2",
            spellcheck: "false",
            placeholder: "Message",
            title: "Ctrl+Enter sends",
            "aria-label": `Message for ${this.view.name}`,
        })
        text.onkeydown = event => {
            if (event.key === "Enter" && (event.ctrlKey || event.metaKey))
                this.root.requestSubmit()
        }
        return this.withSend(text, service =>
            act({ do: "message", service, text: text.value })
        )
    }

    private number(): HTMLElement {
        const input = element("input", {
            type: "number",
            step: "any",
            required: "",
            placeholder: "Number",
            "aria-label": `Number for ${this.view.name}`,
        })
        return this.withSend(input, service =>
            act({ do: "number", service, value: input.valueAsNumber })
        )
    }

    private withSend(
        field: HTMLElement,
        send: (service: string) => unknown
    ): HTMLElement {
        this.root.onsubmit = event => {
            event.preventDefault()
            send(this.view.id)
        }
        const button = element(
            "button",
            { class: "primary", "aria-label": `Send to ${this.view.name}` },
            "Send"
        )
        return element("div", { class: "field" }, field, button)
    }

    private dimmer(): HTMLElement {
        const slider = element("input", {
            type: "range",
            max: "1",
            step: "0.05",
            "aria-label": `Brightness of ${this.view.name}`,
        })
        slider.oninput = () =>
            act(
                {
                    do: "brightness",
                    service: this.view.id,
                    value: slider.valueAsNumber,
                },
                slider
            )
        const label = element(
            "label",
            { class: "field quiet" },
            "Brightness",
            slider
        )
        this.followers.push(({ brightness }) => {
            label.hidden = brightness === undefined
            if (document.activeElement !== slider)
                slider.value = String(brightness)
        })
        return label
    }

    private icons(): HTMLElement {
        const toggles = LEGENDS.map(legend => {
            const label = LEGEND_LABELS[legend]
            const toggle = element(
                "button",
                { type: "button", title: legend },
                label
            )
            toggle.onclick = () =>
                act({
                    do: "icon",
                    service: this.view.id,
                    legend,
                    lit: toggle.ariaPressed !== "true",
                })
            this.followers.push(({ icons }) => {
                toggle.ariaPressed = String(icons?.includes(legend))
            })
            return toggle
        })
        return element("div", { class: "buttons" }, ...toggles)
    }
}

/** The box that writes to the running services. */
export class ServiceBox {
    private readonly root = byId("services")
    // Kept across restarts, so that what was typed is still there.
    private readonly forms = new Map<string, ServiceForm>()

    show(views: ServiceView[]): void {
        const shown = views.map((view, at) => {
            const key = `${at} ${view.kind} ${view.name}`
            const form = this.forms.get(key) ?? new ServiceForm(view)
            this.forms.set(key, form)
            form.show(view)
            return form.root
        })
        arrange(this.root, shown)
    }
}

function showStatus(pill: HTMLElement, [code, vendor]: [number, number]): void {
    const state = vendor === 0 && JACDAC_STATES[code]
    if (state) setPill(pill, state, code === 0 ? "good" : "warn")
    else setPill(pill, `Fault ${code}:${vendor}`, "bad")
    pill.title = `Status code ${code}, vendor code ${vendor}`
}
