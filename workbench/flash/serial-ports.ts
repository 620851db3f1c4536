import { createRequire } from "node:module"
import type { Search } from "./connection.ts"
import { FlashError } from "./flash-error.ts"

interface Port {
    path: string
    vendorId?: string
}

/** The USB vendors of ESP32 boards' serial chips: Espressif, Silicon Labs, WCH and FTDI. */
const VENDORS = ["303a", "10c4", "1a86", "0403"]

/**
 * The search for ports that may be an ESP32's. Left to itself, esptool would
 * reset whatever is on any port, and flash the first chip that answered.
 */
export function esp32Ports(
    platform = process.platform,
    list = listPorts
): Search {
    return {
        option: "--port",
        hint:
            "There is no ESP32's serial port. Plug the board in, with a cable that carries data.\n" +
            "If it is in already, plug it in again while holding BOOT, or name its port with --port.",
        async look() {
            const ports = await list().catch((error: Error) => {
                const example = platform === "win32" ? "COM3" : "/dev/ttyUSB0"
                throw new FlashError(
                    `The serial ports cannot be listed (${error.message.split("\n")[0]}). Name yours, as in --port ${example}.`
                )
            })
            const paths = ports
                .filter(port =>
                    VENDORS.includes(`${port.vendorId}`.toLowerCase())
                )
                .map(port => port.path)
            // On macOS, opening /dev/tty.* waits for a modem's carrier.
            return platform === "darwin"
                ? paths.map(path => path.replace("/dev/tty.", "/dev/cu."))
                : paths
        },
    }
}

/** The package is optional, as it has native code. */
async function listPorts(): Promise<Port[]> {
    return createRequire(import.meta.url)("serialport").SerialPort.list()
}
