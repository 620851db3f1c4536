// A room thermostat: a 20x4 on a backpack and an SHT30 on the board's I2C pins, a knob with
// its button, and a relay. Turn the knob for the other page, and press it for the menu.
import { millis } from "@devicescript/core"
import { startSHT30 } from "@devicescript/drivers"
import {
    startButton,
    startRelay,
    startRotaryEncoder,
} from "@devicescript/servers"
import { pins } from "@dsboard/lcd_pico"
import {
    BackpackBus,
    barGraph,
    HD44780,
    homePages,
    MenuItem,
    settingKey,
    startMenu,
    toFixed,
} from "../index"

const MODES = ["Off", "Heat", "Eco"]
const ECO_DROP = 3
const HYSTERESIS = 0.5
const FROST = 3

const lcd = new HD44780(new BackpackBus(), { columns: 20, rows: 4 })
const encoder = startRotaryEncoder({
    name: "knob",
    pin0: pins.GP14,
    pin1: pins.GP15,
})
const select = startButton({ name: "select", pin: pins.GP16 })
const heater = startRelay({ name: "heater", pin: pins.GP18 })
const { temperature, humidity } = await startSHT30({ temperatureName: "room" })

const setPoint: MenuItem = {
    label: "Set point",
    value: 21,
    min: 5,
    max: 30,
    step: 0.5,
    unit: "°C",
    key: settingKey("setPoint"),
}
const mode: MenuItem = {
    label: "Mode",
    choices: MODES,
    value: 1,
    key: settingKey("mode"),
}

let celsius = await temperature.reading.read()
let percent = await humidity.reading.read()
let readAt = millis()
let heating = false

const degrees = (value: number): string => toFixed(value, 1) + "°C"
const target = (): number =>
    setPoint.value - (MODES[mode.value] === "Eco" ? ECO_DROP : 0)

const roomPage = (): string =>
    `Room    ${degrees(celsius)}\nTarget  ${degrees(target())}\n` +
    `Mode    ${MODES[mode.value]}\nHeater  ${heating ? "on" : "off"}`
const humidityPage = (): string =>
    `Humidity ${toFixed(percent, 0)}%\n\n${barGraph(percent / 100, 20)}`

await lcd.init()
lcd.keepAlive(2000)
const menu = await startMenu(lcd, [setPoint, mode], {
    encoder,
    select,
    pages: homePages([roomPage, humidityPage]),
})
menu.setBacklightTimeout(60_000)

setInterval(async () => {
    celsius = await temperature.reading.read()
    percent = await humidity.reading.read()
    readAt = millis()
}, 1000)

// Apart from the readings, as one from a lost sensor never comes.
setInterval(async () => {
    const lost = millis() - readAt > 5000
    const below = target() + (heating ? HYSTERESIS : -HYSTERESIS)
    heating = !lost && MODES[mode.value] !== "Off" && celsius < below
    await heater.enabled.write(heating)
    await menu.alarm(lost ? "No sensor" : celsius < FROST ? "Frost" : "")
}, 500)
