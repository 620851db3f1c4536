import type { Legend } from "../models/types.ts"

/** How each legend reads, in the order of the icon service's columns. The real glass has the first six in Chinese. */
export const LEGEND_LABELS: Record<Legend, string> = {
    heat: "HEAT",
    flow: "FLOW",
    remaining: "REMAINING",
    total: "TOTAL",
    supply: "SUPPLY",
    return: "RETURN",
    kilo: "k",
    wattHours: "Wh",
    megajoules: "MJ",
    cubicMetres: "m³",
    per: "/",
    hour: "h",
    celsius: "°C",
    error: "ERR",
}

/** All 14 legends, in that order. */
export const LEGENDS = Object.keys(LEGEND_LABELS) as Legend[]

/** The legends that stand together as a unit, as in kWh and m³/h. */
export const UNIT_GROUPS: Legend[][] = [
    ["kilo", "wattHours"],
    ["megajoules"],
    ["cubicMetres", "per", "hour"],
    ["celsius"],
]

/** The legends that are words. */
export const WORD_LEGENDS = LEGENDS.filter(
    legend => !UNIT_GROUPS.flat().includes(legend)
)

/** The lit legends as one reads them, such as "HEAT TOTAL kWh". */
export function readLegends(lit: Legend[]): string {
    return [...WORD_LEGENDS.map(word => [word]), ...UNIT_GROUPS]
        .map(group =>
            group
                .filter(legend => lit.includes(legend))
                .map(legend => LEGEND_LABELS[legend])
                .join("")
        )
        .filter(Boolean)
        .join(" ")
}
