// Which part stands behind each Jacdac service.
import { cliBundle } from "../../toolchain/cli-bundle.ts"
import type { ServiceSpec } from "../../toolchain/cli-types.ts"
import {
    Contact,
    Knob,
    type Label,
    Output,
    type Part,
    type Range,
    Sensor,
} from "./parts.ts"

export const READING = 0x101

const SPECIAL_PARTS: Record<string, (label: Label) => Part> = {
    button: label =>
        new Contact("button", label, label.config?.activeHigh ? 1 : 0),
    switch: label => new Contact("switch", label),
    motion: label =>
        new Contact("switch", label, label.config?.activeLow ? 0 : 1),
    rotaryEncoder: label => new Knob(label),
    relay: label => new Output("relay", label),
    lightBulb: label => new Output("lamp", label),
    buzzer: label => new Output("buzzer", label),
}

/** These have one reading, but are more than sensors. */
const NOT_SENSORS = ["system", "servo", "power", "wifi"]

/** Where Jacdac's specifications give no range, or no likely value. */
const RANGES: Record<string, Partial<Range>> = {
    temperature: { min: -40, max: 125, step: 0.5, initial: 21 },
    humidity: { min: 0, max: 100, initial: 45, limits: [0, 100] },
    airPressure: { initial: 1013 },
    illuminance: { initial: 300 },
    dcVoltageMeasurement: { max: 30 },
    dcCurrentMeasurement: { max: 5 },
}

/** The specifications of the services that have a part. */
export function servicesWithParts(): ServiceSpec[] {
    return cliBundle().compiler.jacdacDefaultSpecifications.filter(
        spec => spec.camelName in SPECIAL_PARTS || rangeOf(spec)
    )
}

/** A new part for a service, if the simulator has one. */
export function partFor(
    spec: ServiceSpec,
    place: Omit<Label, "service"> = {},
    limits?: [number, number]
): Part | undefined {
    const label = { ...place, service: spec.camelName }
    if (spec.camelName in SPECIAL_PARTS)
        return SPECIAL_PARTS[spec.camelName](label)
    const range = rangeOf(spec)
    const narrowed = limits && { min: limits[0], max: limits[1], limits }
    return range && new Sensor(label, { ...range, ...narrowed })
}

function rangeOf(spec: ServiceSpec): Range | undefined {
    const reading = spec.packets.find(p => p.identifier === READING)
    const format = /^([uif])(\d+)(\.\d+)?$/.exec(reading?.packFormat ?? "")
    if (!format || NOT_SENSORS.includes(spec.camelName)) return undefined

    const [field] = reading!.fields
    const signed = format[1] !== "u"
    const top = 2 ** (Number(format[2]) - Number(signed))
    const limits: [number, number] = [
        field.absoluteMin ?? (signed ? -top : 0),
        field.absoluteMax ?? top,
    ]
    const known = RANGES[spec.camelName]
    const fraction = field.unit === "/"
    const min = known?.min ?? field.typicalMin ?? (fraction ? limits[0] : 0)
    const max =
        known?.max ??
        field.typicalMax ??
        field.absoluteMax ??
        Math.min(top, 100)
    return {
        min,
        max,
        step: Number(`1e${Math.floor(Math.log10(max - min)) - 2}`),
        unit: fraction ? undefined : field.unit,
        limits,
        initial: fraction ? (min + max) / 2 : min,
        ...known,
    }
}
