import { blaming, type TimedFault } from "../simulation/live/script.ts"
import { Circuit } from "../models/circuit.ts"
import type { Fault } from "../models/types.ts"
import { UserError } from "../common/user-error.ts"
import { suggest } from "../wiring/suggest.ts"
import type { Wiring } from "../wiring/types.ts"
import { parseTime } from "./option-values.ts"

interface Kind {
    /** Matches what follows "=". Its named groups are the fault's fields. */
    value: RegExp
    example: string
    /** It is over at once, so it takes no duration. */
    instant?: true
}

const NOTHING = /^$/
const KINDS: Record<Fault["kind"], Kind> = {
    "stray-pulse": {
        value: /^((?<rs>[01]):(?<value>0x[\da-f]{1,2}|1?\d?\d|2[0-4]\d|25[0-5]))?$/i,
        example: "stray-pulse=0:0x3@2s",
        instant: true,
    },
    scramble: {
        value: /^(?<seed>\d{1,9})?$/,
        example: "scramble=7@2s",
        instant: true,
    },
    "power-cut": { value: NOTHING, example: "power-cut@2s+100ms" },
    unplug: { value: NOTHING, example: "unplug@1s+500ms" },
    nack: { value: /^(?<afterBytes>\d+)?$/, example: "nack=3@1s+500ms" },
    "held-bus": {
        value: /^(?<stallMs>[1-9]\d*)?$/,
        example: "held-bus=13@1s+500ms",
    },
    "stuck-line": {
        value: /^(?<line>[a-z]\w*):(?<level>[01])$/i,
        example: "stuck-line=D5:0@0s",
    },
    "shorted-lines": {
        value: /^(?<lines>[a-z]\w*[:,][a-z]\w*)$/i,
        example: "shorted-lines=D4:D5@0s",
    },
    "stuck-busy": { value: NOTHING, example: "stuck-busy@2s+1s" },
    "slow-oscillator": {
        value: /^(?<kHz>[1-9]\d*)$/,
        example: "slow-oscillator=100@0s",
    },
}

const GRAMMAR =
    /^(?<display>[^:@]+):(?<kind>[^=@]+)(=(?<value>[^@]*))?@(?<at>[^+]+)(\+(?<lasting>.*))?$/

/** Reads the --fault options. */
export function parseFaults(texts: string[]): TimedFault[] {
    return texts.map(text => blaming(`--fault ${text}`, () => parseFault(text)))
}

/** Tries each fault on a spare circuit, which finds a misfit now, not minutes into the run. */
export function checkFaults(faults: TimedFault[], wiring: Wiring): void {
    const names = wiring.displays.map(display => display.name)
    for (const { fault, text } of faults)
        blaming(`--fault ${text}`, () => {
            const { display, kind } = fault
            if (!names.includes(display))
                throw new UserError(
                    `the wiring has no display "${display}". ${suggest(display, names)}`
                )
            const spare = new Circuit(wiring)
            const possible = spare.faultsFor(display)
            if (!possible.includes(kind))
                throw new UserError(
                    `${display} has no fault "${kind}". Use one of ${possible.join(", ")}.`
                )
            spare.inject(fault, 0)
        })
}

function parseFault(text: string): TimedFault {
    const parts = GRAMMAR.exec(text)?.groups
    if (!parts)
        throw new UserError(
            `write DISPLAY:KIND[=VALUE]@TIME[+DURATION], such as lcd:${KINDS["power-cut"].example}.`
        )
    const { display, kind, value = "", at, lasting } = parts
    if (!Object.hasOwn(KINDS, kind))
        throw new UserError(
            `there is no fault "${kind}". ${suggest(kind, Object.keys(KINDS))}`
        )
    const { value: pattern, example, instant } = KINDS[kind as Fault["kind"]]
    const match = pattern.exec(value)
    if (!match || (instant && lasting !== undefined))
        throw new UserError(`write it like ${display}:${example}.`)

    const fault = {
        display,
        kind,
        ...fields(match.groups ?? {}),
        ...(lasting === undefined ? {} : { forMs: parseTime(lasting) }),
    } as Fault
    return { atMs: parseTime(at), fault, text }
}

function fields(groups: Record<string, string | undefined>): object {
    return Object.fromEntries(
        Object.entries(groups).flatMap(([key, text]): [string, unknown][] => {
            if (text === undefined) return []
            if (key === "line") return [[key, text.toUpperCase()]]
            if (key === "lines")
                return [[key, text.toUpperCase().split(/[:,]/)]]
            return [[key, Number(text)]]
        })
    )
}
