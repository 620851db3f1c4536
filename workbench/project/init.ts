import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { createInterface } from "node:readline/promises"
import { fileURLToPath } from "node:url"
import { UserError } from "../common/user-error.ts"
import { PACKAGE_BOARDS, wiringFileOf } from "../wiring/load.ts"
import { suggest } from "../wiring/suggest.ts"
import { tell } from "../common/console.ts"
import { EXIT } from "../common/exit-codes.ts"
import { MODULES, type Module } from "./modules.ts"
import { findUp, shown } from "./project.ts"

const BOARDS = {
    pico: { description: "Raspberry Pi Pico" },
    esp32: { description: "ESP32 DevKit-C" },
    esp32c3: { description: "ESP32-C3" },
}

const inPackage = (path: string): string =>
    fileURLToPath(new URL(`../../${path}`, import.meta.url))

/** `devs-lcd init`: adds a program, its wiring and its board to the project, overwriting nothing. */
export async function init(options: {
    module?: string
    board?: string
}): Promise<void> {
    const project = findUp(process.cwd(), "devsconfig.json", "package.json")
    if (!project)
        throw new UserError(
            `There is no package.json here or above. Run "npm init -y", install devicescript-lcd, and try again.`
        )
    const moduleName = await choose("module", MODULES, options.module)
    const shortBoard = options.board?.replace(/^lcd_/, "")
    const boardName = await choose("board", BOARDS, shortBoard, "pico")
    const [module, board] = [MODULES[moduleName], `lcd_${boardName}`]
    const program = freeProgramName(project, moduleName)

    const boardFile = `${board}.board.json`
    addFile(join(project, "devsconfig.json"), "{}\n")
    addFile(
        join(project, "src", "tsconfig.json"),
        read(inPackage("src/tsconfig.json"))
    )
    addFile(
        join(project, "boards", boardFile),
        read(join(PACKAGE_BOARDS, boardFile))
    )
    addFile(wiringFileOf(program), wiringText(module, board))
    addFile(program, programText(module, board))

    const isDefault = program === join(project, "src", "main.ts")
    const argument = isDefault ? "" : ` ${shown(program)}`
    console.log(`
Next:
  npx devs-lcd sim${argument}
  npx devs-lcd flash ${boardName}${argument}

Before you wire it, read ${shown(inPackage("docs/wiring.md"))}.
${module.caution}`)
}

function read(file: string): string {
    return readFileSync(file, "utf8")
}

function addFile(file: string, text: string): void {
    if (existsSync(file)) return console.log(`kept     ${shown(file)}`)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, text, { flag: "wx" })
    console.log(`created  ${shown(file)}`)
}

/** DeviceScript's tools take src/main*.ts for programs, so the other names start that way too. */
function freeProgramName(project: string, module: string): string {
    for (let attempt = 0; ; attempt++) {
        const name =
            ["main", `main-${module}`][attempt] ?? `main-${module}-${attempt}`
        const file = join(project, "src", `${name}.ts`)
        if (!existsSync(file) && !existsSync(wiringFileOf(file))) return file
    }
}

function programText({ imports, code }: Module, board: string): string {
    const boardImport = code.includes("pins.")
        ? `import { pins } from "@dsboard/${board}"`
        : `import "@dsboard/${board}" // Its board file names the I2C pins.`
    return `${boardImport}\nimport { ${imports} } from "devicescript-lcd"\n\n${code}`
}

function wiringText({ display }: Module, board: string): string {
    const wiring = { version: 1, board, displays: [display] }
    return `${JSON.stringify(wiring, null, 4)}\n`
}

type Choices = Record<string, { description: string }>

async function choose(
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
    return Object.entries(choices)
        .map(
            ([name, { description }], index) =>
                `  ${numbered ? `${index + 1}  ` : ""}${name.padEnd(10)}${description}`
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
