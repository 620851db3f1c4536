import { MS, US } from "../models/clock.ts"

/** A byte as "0x3E". */
export function hex(value: number): string {
    return "0x" + value.toString(16).toUpperCase().padStart(2, "0")
}

/** A time in the unit that suits it, such as "55.4 µs". */
export function duration(ns: number): string {
    if (ns < US) return `${Math.round(ns)} ns`
    if (ns < MS) return `${Number((ns / US).toFixed(1))} µs`
    return `${Number((ns / MS).toFixed(2))} ms`
}

/** A flag as "on" or "off". */
export function onOff(flag: boolean | number): string {
    return flag ? "on" : "off"
}
