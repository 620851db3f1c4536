import { AsyncVoid, Packet, Role } from "@devicescript/core"

/**
 * Calls `listener` with each of a role's packets, in a fiber of its own, and with none when
 * the role is bound or lost. The stock `subscribe` still works beside it, but would cost
 * 1.8 KB, and merges the events that come while its handler is busy.
 */
export function listen(
    role: Role,
    listener: (packet?: Packet) => AsyncVoid
): void {
    const stock = role._onPacket
    role._onPacket = async packet => {
        stock.start(packet)
        await listener(packet)
    }
}
