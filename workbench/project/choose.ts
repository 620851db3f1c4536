import { createInterface } from "node:readline/promises"
import { tell } from "../common/console.ts"
import { EXIT } from "../common/exit-codes.ts"
import { UserError } from "../common/user-error.ts"
import { suggest } from "../wiring/suggest.ts"

export type Choices = Record<string, { description: string }>

/** The choice that was given; or else the answer in a terminal, or the usual one. */
export async function choose(
    what: string,
    choices: Choices,
    given?: string,
    usual?: string
): Promise<string> {
    const names = Object.keys(choices)
    if (given !== undefined) {
        if (names.includes(given.toLowerCase())) return given.toLowerCase()
        throw new UserError(
            `There is no ${what} "${given}". ${suggest(given, names)}`
        )
    }
    if (process.stdin.isTTY && process.stderr.isTTY) return ask(what, choices)
    if (usual) return usual
    throw new UserError(
        `Say which ${what} you have with --${what}:\n${menu(choices)}`
    )
}

function menu(choices: Choices, numbered = false): string {
    const names = Object.keys(choices)
    const width = 2 + Math.max(...names.map(name => name.length))
    const number = (index: number): string =>
        numbered ? `${index + 1}`.padEnd(`${names.length}`.length + 2) : ""
    return Object.entries(choices)
        .map(
            ([name, { description }], index) =>
                `  ${number(index)}${name.padEnd(width)}${description}`
        )
        .join("\n")
}

async function ask(what: string, choices: Choices): Promise<string> {
    const names = Object.keys(choices)
    const prompt = createInterface(process.stdin, process.stderr)
    const giveUp = (): never => {
        tell("")
        process.exit(EXIT.interrupted)
    }
    prompt.on("close", giveUp) // Ctrl-C and Ctrl-D both close it.
    tell(menu(choices, true))
    for (;;) {
        const typed = await prompt.question(`Which ${what}? [${names[0]}] `)
        const answer = typed.trim().toLowerCase() || names[0]
        const name = names[Number(answer) - 1] ?? answer
        if (names.includes(name)) {
            prompt.off("close", giveUp).close()
            return name
        }
        tell(suggest(answer, names))
    }
}
