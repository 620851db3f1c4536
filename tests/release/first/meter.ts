// Written against c77e696. Add to it, never change it.
import * as ds from "@devicescript/core"
import { pins } from "@dsboard/pico"
import {
    AccessMode,
    Icon,
    LCM0826B,
    LCM0826BOptions,
    startSegmentIcons,
    startSegmentLcd,
    TimerRate,
    Unit,
} from "devicescript-lcd"

const options: LCM0826BOptions = {
    cs: pins.GP17,
    ck: pins.GP8,
    cd: pins.GP19,
    oscillator: "crystal",
    bitOrder: "lsb",
    clockEdge: "falling",
    continuousWrites: false,
}
const meter = new LCM0826B(options)
await meter.show("HELLO")
console.log("text")
await meter.init()
await meter.showNumber(1740.25, 2)
const icons: Icon[] = ["heat", "error"]
const unit: Unit = "kWh"
await meter.setIcons(icons)
await meter.setIcon("error", false)
await meter.setUnit(unit)
await meter.refresh()
await meter.reset()
console.log("number")

const rate: TimerRate = 1.5
await meter.setTimer(rate)
await meter.standby()
console.log("standby")
await meter.wake()
await meter.clear()
await meter.showSegments([0x06, 0x5b])
console.log("segments")
const mode: AccessMode = "write-read"
console.log(
    `ram ${(await meter.access(mode, 3, [5])).join()} ${(await meter.readRam(3, 1)).join()}`
)
meter.keepAlive(0)

const digits = await startSegmentLcd(meter, "total")
const legends = await startSegmentIcons(meter, {
    roleName: "legends",
    keepAliveMs: 0,
})
await digits.setNumber(17.5)
await legends.dots.write(hex`00 01`)
await ds.sleep(300)
console.log("served")
