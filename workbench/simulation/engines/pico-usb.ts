import type { USBCDC } from "rp2350js"
import { broadcastFrame } from "../../toolchain/deploy.ts"

const USB_BRIDGE_SERVICE = 0x18f61a4a
const ENABLE_PACKETS = 0x81
const ESCAPE = 0xfe
const LITERAL_ESCAPE = 0xf8
const FRAME_START = 0xfc
const FRAME_END = 0xfd

/** Jacdac frames over the emulated Pico's USB serial port, as a PC would exchange them. */
export class UsbJacdac {
    private readonly outgoing: number[] = []
    private connected = false
    private escaped = false
    private frame: number[] | undefined

    constructor(
        private readonly serial: USBCDC,
        private readonly onFrame: (frame: Uint8Array) => void
    ) {
        serial.onDeviceConnected = () => (this.connected = true)
        serial.onSerialData = bytes => bytes.forEach(b => this.receive(b))
        this.send(broadcastFrame(USB_BRIDGE_SERVICE, ENABLE_PACKETS))
    }

    send(frame: Uint8Array): void {
        const body = [...frame].flatMap(byte =>
            byte === ESCAPE ? [ESCAPE, LITERAL_ESCAPE] : byte
        )
        this.outgoing.push(ESCAPE, FRAME_START, ...body, ESCAPE, FRAME_END)
    }

    /** Moves waiting bytes into the port as far as it has room. */
    flush(): void {
        while (this.connected && this.outgoing.length) {
            if (this.serial.txFIFO.full) return
            this.serial.sendSerialByte(this.outgoing.shift()!)
        }
    }

    private receive(byte: number): void {
        const wasEscaped = this.escaped
        this.escaped = !wasEscaped && byte === ESCAPE
        if (this.escaped) return
        if (!wasEscaped) this.frame?.push(byte)
        else if (byte === LITERAL_ESCAPE) this.frame?.push(ESCAPE)
        else if (byte === FRAME_START) this.frame = []
        else if (byte === FRAME_END && this.frame) {
            this.onFrame(Uint8Array.from(this.frame))
            this.frame = undefined
        }
    }
}
