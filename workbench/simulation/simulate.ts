import type { Glass, Transfer } from "../models/types.ts"
import type { Moment, Outcome, SimulateOptions } from "./types.ts"
import { compileFor, type Simulation, startSimulation } from "./simulation.ts"
import type { Program } from "../toolchain/compile.ts"
import { chooseWiring, parseWiring } from "../wiring/load.ts"

/** Programs given as text, so that trying one under many conditions compiles it once. */
const compiledSources = new Map<string, Program>()

/**
 * Runs a program against the chip models until its top-level code ends, and
 * returns what the displays showed. Rejects if it crashes or does not end.
 */
export async function simulate(
    options: SimulateOptions<Simulation>
): Promise<Outcome<Record<string, Glass>, Simulation>> {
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

async function start(given: SimulateOptions<Simulation>): Promise<Simulation> {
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
