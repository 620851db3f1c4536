import { LIST_LIMIT, type StreamEntry } from "../protocol.ts"
import { byId, element, keepPlace } from "./common/dom.ts"

const VISIBLE_ROWS = 300
const MISHAP_LABELS: Partial<Record<StreamEntry["kind"], string>> = {
    violation: "Violation",
    excused: "Excused",
    fault: "Fault",
}

/** The decoded instructions, with violations and faults among them. */
export class Stream {
    private readonly body = byId("stream")
    private readonly box = byId("stream-box")
    private readonly display = byId<HTMLSelectElement>("stream-display")
    private readonly mishapsOnly = byId<HTMLInputElement>("stream-mishaps")
    /** The latest entries: each display's transfers and its mishaps apart, so that neither crowds out the other. */
    private readonly kept = new Map<string, StreamEntry[]>()
    /** What there was when Pause was pressed. The filters still work on it. */
    private frozen?: StreamEntry[]
    private readonly rows = new WeakMap<StreamEntry, HTMLElement>()
    private names = ""

    constructor() {
        const pause = byId("stream-pause")
        pause.onclick = () => {
            this.frozen = this.frozen ? undefined : this.entries()
            pause.ariaPressed = String(this.frozen !== undefined)
            this.draw()
        }
        this.display.onchange = this.mishapsOnly.onchange = () => {
            this.draw()
            this.box.scrollTop = 0
        }
        this.offerDisplays([])
    }

    offerDisplays(names: string[]): void {
        if (this.names === JSON.stringify(names)) return
        this.names = JSON.stringify(names)
        this.display.replaceChildren(
            new Option("All displays", ""),
            ...names.map(name => new Option(name, name))
        )
    }

    add(entries: StreamEntry[], reset: boolean): void {
        if (reset) this.kept.clear()
        for (const entry of entries) {
            const key = `${isMishap(entry)} ${entry.display}`
            const list = this.kept.get(key) ?? []
            this.kept.set(key, list)
            if (list.push(entry) > LIST_LIMIT) list.shift()
        }
        if (!this.frozen && (reset || entries.length > 0)) this.draw()
    }

    private entries(): StreamEntry[] {
        return [...this.kept.values()].flat().sort((a, b) => a.order - b.order)
    }

    private draw(): void {
        const display = this.display.value
        const rows = (this.frozen ?? this.entries())
            .filter(entry => !display || entry.display === display)
            .filter(entry => !this.mishapsOnly.checked || isMishap(entry))
            .slice(-VISIBLE_ROWS)
            .map(entry => {
                const row = this.rows.get(entry) ?? rowOf(entry)
                this.rows.set(entry, row)
                return row
            })
        keepPlace(this.box, () => this.body.replaceChildren(...rows))
    }
}

function isMishap({ kind }: StreamEntry): boolean {
    return kind in MISHAP_LABELS
}

function rowOf({
    timeMs,
    display,
    kind,
    code,
    text,
}: StreamEntry): HTMLElement {
    const label = MISHAP_LABELS[kind]
    const cells = label
        ? [
              element(
                  "td",
                  { colspan: "2" },
                  element("strong", {}, `${label}: ${code}`),
                  ` ${text}`
              ),
          ]
        : [element("td", {}, code), element("td", {}, text)]
    return element(
        "tr",
        { class: kind },
        element("td", {}, timeMs.toFixed(3)),
        element("td", {}, display),
        ...cells
    )
}
