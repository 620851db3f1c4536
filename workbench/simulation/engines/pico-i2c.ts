import type { RP2040, RPI2C } from "rp2350js"
import type { I2CWires } from "../../models/types.ts"

const PERIPHERAL_CYCLE_NS = 8
const MODE_READ = 1
const IC_RAW_INTR_STAT = 0x34
const TX_EMPTY = 1 << 4

/** Wires one of the RP2040's I2C ports to the circuit, giving each byte its nine clocks. */
export function connectI2C(
    port: RPI2C,
    clock: RP2040["clock"],
    wires: I2CWires
): void {
    let pending: (() => void) | undefined
    const alarm = clock.createAlarm(() => {
        const finish = pending
        pending = undefined
        finish?.()
    })
    const bitNs = (): number =>
        (port.sclLowPeriod + port.sclHighPeriod) * PERIPHERAL_CYCLE_NS
    const after = (bits: number, finish: () => void): void => {
        pending = finish
        alarm.schedule(bits * bitNs())
    }

    port.onStart = () =>
        after(1 + wires.stallNs(clock.nanos) / bitNs(), () =>
            port.completeStart()
        )
    port.onConnect = (address, mode) =>
        after(9, () =>
            port.completeConnect(
                wires.start(address, mode === MODE_READ, clock.nanos, bitNs())
            )
        )
    port.onWriteByte = byte =>
        after(9, () => port.completeWrite(wires.write(byte, clock.nanos)))
    port.onReadByte = acknowledged =>
        after(9, () =>
            port.completeRead(wires.read(!acknowledged, clock.nanos))
        )
    port.onStop = () =>
        after(1, () => {
            wires.stop(clock.nanos)
            port.completeStop()
        })

    // The Pico SDK sets TX_EMPTY to mean "the byte has been sent", and only then
    // looks for a missing acknowledge. The emulator raises it a byte too early,
    // and not at all after an abort.
    const read = port.readUint32.bind(port)
    port.readUint32 = offset => {
        const value = read(offset)
        if (offset !== IC_RAW_INTR_STAT) return value
        return pending ? value & ~TX_EMPTY : value | TX_EMPTY
    }
}
