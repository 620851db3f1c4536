import { LEGENDS } from "../render/legends.ts"
import type { Run } from "../simulation/live/run.ts"
import { cliBundle } from "../toolchain/cli-bundle.ts"
import { UserError } from "../common/user-error.ts"
import type { ServiceWrite } from "./actions.ts"
import type { ServiceView } from "./protocol.ts"

// Numbers from the Jacdac specifications.
const KIND_OF_CLASS: Record<number, ServiceView["kind"] | undefined> = {
    0x1f37c56a: "screen",
    0x196158f7: "digits",
    0x110d154b: "icons",
}
const ANNOUNCE = 0
const GET = 0x1000
const SET = 0x2000
const SET_NUMBER = 0x80
const BRIGHTNESS = 0x01
const VALUE = 0x02
const STATUS_CODE = 0x103
const INSTANCE_NAME = 0x109
const FULL_BRIGHTNESS = 0xffff
/** A burst of frames could overflow the board's queue. */
const FRAME_GAP_MS = 4

const KIND_FOR_WRITE = {
    message: "screen",
    brightness: "screen",
    number: "digits",
    icon: "icons",
}

interface Service {
    device: string
    index: number
    view: ServiceView
}

/** A Jacdac client for the display services that a simulation announces. */
export class Services {
    private readonly found = new Map<string, Service>()
    private lastSendMs = 0

    constructor(private readonly run: Run) {
        run.simulation.onFrame(frame => this.receive(frame))
    }

    /** The services that have told their names. A dot matrix counts only if it has the meter's shape. */
    views(): ServiceView[] {
        return [...this.found.values()]
            .map(({ view }) => view)
            .filter(view => view.name && (view.kind !== "icons" || view.icons))
    }

    write(write: ServiceWrite): void {
        const service = this.found.get(write.service)
        if (service?.view.kind !== KIND_FOR_WRITE[write.do])
            throw new UserError(
                `No running service "${write.service}" takes a ${write.do}.`
            )
        const { view } = service
        if (write.do === "message") {
            this.send(service, SET | VALUE, Buffer.from(write.text))
        } else if (write.do === "number") {
            const data = Buffer.alloc(8)
            data.writeDoubleLE(write.value)
            this.send(service, SET_NUMBER, data)
        } else if (write.do === "brightness") {
            const data = Buffer.alloc(2)
            data.writeUInt16LE(Math.round(write.value * FULL_BRIGHTNESS))
            this.send(service, SET | BRIGHTNESS, data)
        } else {
            const icons = LEGENDS.filter(legend =>
                legend === write.legend
                    ? write.lit
                    : view.icons?.includes(legend)
            )
            view.icons = icons
            const dots = LEGENDS.map(legend => Number(icons.includes(legend)))
            this.send(service, SET | VALUE, Buffer.from(dots))
            // An answer to an earlier poll may yet bring the old legends back.
            this.send(service, GET | VALUE)
        }
    }

    private receive(frame: Uint8Array): void {
        for (const packet of cliBundle().Packet.fromFrame(frame, 0)) {
            if (packet.isCommand) continue
            const { deviceIdentifier, serviceIndex, serviceCommand } = packet
            const data = Buffer.from(packet.data)
            const service = this.found.get(
                `${deviceIdentifier}:${serviceIndex}`
            )
            if (serviceIndex === 0 && serviceCommand === ANNOUNCE)
                this.announced(deviceIdentifier, data)
            else if (service) noteReport(service.view, serviceCommand, data)
        }
    }

    // A device announces itself twice a second, which also paces the polling.
    private announced(device: string, classes: Buffer): void {
        for (let index = 1; 4 * index + 4 <= classes.length; index++) {
            const kind = KIND_OF_CLASS[classes.readUInt32LE(4 * index)]
            if (!kind) continue
            const id = `${device}:${index}`
            const service = this.found.get(id) ?? {
                device,
                index,
                view: { id, name: "", kind },
            }
            this.found.set(id, service)
            if (!service.view.name) this.send(service, GET | INSTANCE_NAME)
            this.send(service, GET | STATUS_CODE)
            if (kind === "screen") this.send(service, GET | BRIGHTNESS)
            if (kind === "icons") this.send(service, GET | VALUE)
        }
    }

    private send(
        { device, index }: Service,
        command: number,
        data: Uint8Array = new Uint8Array()
    ): void {
        const packet = cliBundle().Packet.from(command, data)
        packet.deviceIdentifier = device
        packet.serviceIndex = index
        packet.isCommand = true
        const { simulation } = this.run
        this.lastSendMs =
            Math.max(this.lastSendMs, simulation.timeMs) + FRAME_GAP_MS
        this.run.at(this.lastSendMs, () =>
            simulation.sendFrame(packet.toBuffer())
        )
    }
}

function noteReport(view: ServiceView, command: number, data: Buffer): void {
    if (command === (GET | INSTANCE_NAME)) view.name = data.toString()
    if (command === (GET | STATUS_CODE) && data.length >= 4)
        view.status = [data.readUInt16LE(0), data.readUInt16LE(2)]
    if (command === (GET | BRIGHTNESS) && data.length === 2)
        view.brightness = data.readUInt16LE() / FULL_BRIGHTNESS
    const hasMetersShape =
        view.kind === "icons" && data.length === LEGENDS.length
    if (command === (GET | VALUE) && hasMetersShape)
        view.icons = LEGENDS.filter((_, column) => data[column] & 1)
}
