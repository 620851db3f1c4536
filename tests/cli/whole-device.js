import { readFileSync } from "node:fs"
import { join } from "node:path"
import { folderWithLibrary } from "./command.js"
import { ROOT } from "./scratch.js"

/** A thermostat: a 20x4, the buttons up, down and select, a knob, a room sensor, a heater and a stored target. */
export const THERMOSTAT = readFileSync(
    join(ROOT, "tests/simulation/fixtures/whole-device.ts"),
    "utf8"
)

/** The same, with the other kinds of control, a dimmed backlight, and a role that nothing can serve. */
export const WITH_EXTRAS = `import * as ds from "@devicescript/core"
import "@devicescript/gpio"
import { startBuzzer, startLightBulb, startSwitch } from "@devicescript/servers"
${THERMOSTAT}
const door = startSwitch({ pin: pins.GP17 })
const porch = startLightBulb({ pin: pins.GP18, dimmable: true })
const alarm = startBuzzer({ pin: pins.GP19 })
const network = new ds.Wifi()
pins.GP20.setMode(ds.GPIOMode.OutputHigh)
door.reading.subscribe(async open => await porch.intensity.write(open ? 0.4 : 0))
select.hold.subscribe(async () => await alarm.playNote(440, 1, 20000))
`

/** A project with that program and no wiring file. */
export function thermostatProject(files = {}) {
    return folderWithLibrary({
        "devsconfig.json": {},
        "src/main.ts": THERMOSTAT,
        ...files,
    })
}
