// The compile in this process gives the bytes of `devs build`, as toolchain/compile.test.js shows.
import assert from "node:assert/strict"
import { readdirSync } from "node:fs"
import { test } from "node:test"
import { compile } from "../../workbench/toolchain/compile.ts"
import { deployToVm } from "../../workbench/toolchain/deploy.ts"

for (const name of readdirSync("src/examples").filter(n => n.endsWith(".ts")))
    test(`${name} builds, and the runtime accepts its bytecode`, async () => {
        const program = await compile({
            project: ".",
            program: `src/examples/${name}`,
        })
        assert.doesNotThrow(() => deployToVm(program, { now: () => 1 }))
    })
