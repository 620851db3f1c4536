import { readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname } from "node:path"
import { compileFunction } from "node:vm"
import type { CliBundle } from "./cli-types.ts"

const BUNDLE = "@devicescript/cli/built/devicescript-cli.cjs"

// Each VM gets a clock of its own, and nothing prints to our stdout.
const EDITS: [RegExp, string][] = [
    [/(function em_time_now\(\) \{\s*return) Date\.now/, "$1 Module2.now"],
    [/console\.log\("PANIC", exitcode\)/, ""],
    [/log\(`patching existing config`\)/, ""],
]

const EXPOSE = `
return {
    compiler: import_compiler4, createVm: require_devicescript_vm(),
    buildConfigFromDir, saveLibFiles, patchFile, Packet,
}`

let loaded: CliBundle | undefined

/**
 * The compiler, the VM and the image patcher inside the DeviceScript CLI.
 * None of them is on npm and the CLI exports only its `main`, so we evaluate
 * its text. That ties us to one exact version of it.
 */
export function cliBundle(): CliBundle {
    return (loaded ??= evaluateBundle())
}

function evaluateBundle(): CliBundle {
    const file = createRequire(import.meta.url).resolve(BUNDLE)
    let text = readFileSync(file, "utf8")
    for (const [pattern, replacement] of EDITS) {
        if (!pattern.test(text))
            throw new Error(`${file} is not the version that we pin`)
        text = text.replace(pattern, replacement)
    }
    const module = { exports: {} }
    const scope = {
        module,
        exports: module.exports,
        require: createRequire(file),
        __filename: file,
        __dirname: dirname(file),
    }
    const evaluate = compileFunction(text + EXPOSE, Object.keys(scope), {
        filename: file,
    })
    return evaluate(...Object.values(scope))
}
