import { checkChoice } from "../platform/check"
import { BackpackPinMap } from "./backpack-map"
import { MCP23008_MODE, McpBus } from "./mcp-bus"

/** Where an MCP23008 backpack is and how it is wired. The defaults suit Adafruit's. */
export interface MCP23008BusOptions {
    /** 0x20 to 0x27. Default: 0x20. */
    address?: number
    /** The make, or the ports spelled out. Default: "adafruit". */
    pinMap?: "adafruit" | BackpackPinMap
}

/**
 * An HD44780 behind an MCP23008 I2C backpack.
 *
 * @devsWhenUsed
 */
export class MCP23008Bus extends McpBus {
    constructor(options?: MCP23008BusOptions) {
        let pinMap = options?.pinMap ?? "adafruit"
        if (typeof pinMap === "string") {
            checkChoice("pinMap", pinMap, ["adafruit"])
            pinMap = { rs: 1, e: 2, data: [3, 4, 5, 6], backlight: 7 }
        }
        super(options?.address, pinMap, MCP23008_MODE, 0)
    }
}
