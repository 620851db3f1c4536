import type { Glass, Transfer, Violation } from "./models/types.ts"
import {
    compileFor,
    type LogLine,
    type Simulation,
    type SimulationOptions,
    startSimulation,
} from "./simulation.ts"
import type { Program } from "./toolchain/compile.ts"
import { chooseWiring, parseWiring } from "./wiring/load.ts"

export interface SimulateOptions extends Partial<
    Omit<SimulationOptions, "wiring" | "watchForEnd" | "uf2">
> {
    /** A wiring file, or what one would hold. Default: as `devs-lcd sim` chooses it. */
    wiring?: string | object
    /** Simulated time to run on after the top-level code has ended. Default: 0. */
    thenMs?: number
    /** Simulated time within which the top-level code must end. Default: 60 s. */
    limitMs?: number
    /** Stop after this much simulated time, for a program whose top-level code never ends. */
    forMs?: number
    /** Called before the program starts. */
    setUp?(simulation: Simulation): void
    /** Called at the instant of each log line, as the place to inject a fault. */
    onLog?(text: string, simulation: Simulation): void
}

/** The displays at one instant. */
export interface Moment {
    timeMs: number
    /** What each display shows, by its name in the wiring. */
    glass: Record<string, Glass>
    /** What the chips took in since the previous log line. */
    transfers: Transfer[]
}

export interface Outcome {
    /** What each display shows at the end, by its name in the wiring. */
    glass: Record<string, Glass>
    /** The rules that the program broke, less those that an injected fault excuses. */
    violations: Violation[]
    log: LogLine[]
    /** Everything that the chips took in. */
    transfers: Transfer[]
    /** The displays when the program first logged this text. */
    at(text: string): Moment
    /** For running on, or for looking inside the models. */
    simulation: Simulation
}

/** Programs given as text, so that trying one under many conditions compiles it once. */
const compiledSources = new Map<string, Program>()

/**
 * Runs a program against the chip models until its top-level code ends, and
 * returns what the displays showed. Rejects if it crashes or does not end.
 */
export async function simulate(options: SimulateOptions): Promise<Outcome> {
    const { thenMs = 0, limitMs = 60_000, forMs } = options
    const simulation = await start(options)
    const { circuit } = simulation

    const transfers: Transfer[] = []
    const moments = new Map<string, Moment>()
    let seen = 0
    circuit.onTransfer(transfer => transfers.push(transfer))
    simulation.onLog(({ text, timeMs }) => {
        if (!moments.has(text))
            moments.set(text, {
                timeMs,
                glass: circuit.glasses(),
                transfers: transfers.slice(seen),
            })
        seen = transfers.length
        options.onLog?.(text, simulation)
    })
    options.setUp?.(simulation)

    simulation.run(forMs ?? limitMs)
    if (simulation.ended)
        simulation.run(forMs === undefined ? thenMs : forMs - simulation.timeMs)
    if (simulation.crash)
        throw new Error(`The program crashed:\n${simulation.crash}`)
    if (!simulation.ended && forMs === undefined)
        throw new Error(
            `The program's top-level code had not ended after ${limitMs} ms. ` +
                `Raise limitMs, or give forMs if it never ends.`
        )

    return {
        glass: circuit.glasses(),
        violations: circuit.violations.filter(({ excused }) => !excused),
        log: simulation.log,
        transfers,
        simulation,
        at(text) {
            const moment = moments.get(text)
            if (moment) return moment
            const logged = [...moments.keys()].slice(-20).join("\n")
            throw new Error(
                `"${text}" was never logged. The log ends:\n${logged}`
            )
        },
    }
}

async function start(given: SimulateOptions): Promise<Simulation> {
    const { project = process.cwd(), program, source, engine = "vm" } = given
    const wiring =
        typeof given.wiring === "object"
            ? parseWiring(given.wiring)
            : chooseWiring({ project, program, source, file: given.wiring })
                  .wiring
    const options = { ...given, project, wiring, watchForEnd: true }
    if (source === undefined) return startSimulation(options)

    const key = JSON.stringify([project, engine, source])
    const compiled = compiledSources.get(key) ?? (await compileFor(options))
    compiledSources.set(key, compiled)
    return startSimulation(options, compiled)
}
