import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { resolve } from "node:path"
import { test } from "node:test"
import ts from "typescript"

/** What a strict compiler says of a file that lies in the package, and so can import it by name. */
function typeErrors(text) {
    const file = resolve("user-test.ts").replaceAll("\\", "/")
    const options = {
        strict: true,
        skipLibCheck: true,
        noEmit: true,
        module: ts.ModuleKind.NodeNext,
        types: ["node"],
    }
    const host = ts.createCompilerHost(options)
    const { readFile } = host
    host.readFile = name => (name === file ? text : readFile(name))
    const program = ts.createProgram([file], options, host)
    return ts
        .getPreEmitDiagnostics(program)
        .map(({ messageText }) =>
            ts.flattenDiagnosticMessageText(messageText, " ")
        )
}

test("the manual's test is well typed for a TypeScript user", () => {
    const [, sample] = readFileSync("docs/devices.md", "utf8").match(
        /^```js\r?\n([^]*?)^```/m
    )
    assert.deepEqual(typeErrors(sample), [])
    assert.match(
        typeErrors(sample.replace("lcd.lines", "meter.lines")).join(),
        /'lines' does not exist on type 'SegmentGlass'/
    )
})
