import { LightBulb } from "@devicescript/core"

/**
 * Returns a function that sets a bulb's brightness without waiting: its role takes
 * a second to bind. Of the levels that come meanwhile, the last is sent.
 */
export function dimmerOf(bulb: LightBulb): (level: number) => void {
    let wanted = 0
    let sending = false
    async function send(): Promise<void> {
        for (let sent = -1; sent !== wanted;)
            await bulb.intensity.write((sent = wanted))
        sending = false
    }
    return level => {
        wanted = level
        if (!sending) send.start()
        sending = true
    }
}
