// The quick compile keeps much from one program to the next. None of that may show.
import assert from "node:assert/strict"
import { readFileSync, rmSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { compile } from "../../workbench/toolchain/compile.ts"
import { folderWithLibrary, git, start, succeeded } from "../cli/command.js"
import { ROOT, writeFiles } from "../cli/scratch.js"

const DEVS = join(ROOT, "node_modules/@devicescript/cli/devicescript")
const LIBRARY = "node_modules/devicescript-lcd/src"

/** A program of three files, on a library of three, which is quicker than the real one. */
const FILES = {
    "devsconfig.json": {},
    "src/main.ts": `import { EXTRA } from "devicescript-lcd"
import { label } from "./label"
console.log(label(21.5) + EXTRA)`,
    "src/label.ts": `import { UNIT } from "./deep/unit"
export function label(value: number) { return value + UNIT }`,
    "src/deep/unit.ts": `export const UNIT = "degrees"`,
    [`${LIBRARY}/index.ts`]: `export { EXTRA } from "./extra"`,
    [`${LIBRARY}/extra.ts`]: `import { WORD } from "./word"
export const EXTRA: string = WORD`,
    [`${LIBRARY}/word.ts`]: `export const WORD = "first word"`,
}

const project = folderWithLibrary()
git(project, "init")
git(project, "commit", "--allow-empty", "-m", "A version for the bytecode")

/** Compiles the project with some of its files changed. */
async function bytesWith(changes = {}) {
    writeFiles(project, { ...FILES, ...changes })
    return Buffer.from((await compile({ project })).binary)
}

/** A good compile comes first, so that all is kept that can be. */
async function refusesWith(changes, message) {
    await bytesWith()
    await assert.rejects(bytesWith(changes), { name: "CompileError", message })
}

test("it gives the bytes of devs build, whatever it has compiled before", async () => {
    const index = readFileSync(join(ROOT, "src/index.ts"), "utf8")
    const onRealLibrary = (main, more = "") =>
        bytesWith({
            [`${LIBRARY}/index.ts`]: index + more,
            "src/main.ts": main,
        })
    const main = `import { BackpackBus, HD44780, startCharacterLcd } from "devicescript-lcd"
        import { label } from "./label"
        const lcd = new HD44780(new BackpackBus())
        await lcd.show(label(21.5))
        await startCharacterLcd(lcd)`

    const first = await onRealLibrary(main)
    succeeded(
        await start(process.execPath, [DEVS, "build", "src/main.ts"], project)
            .ended
    )
    const built = readFileSync(join(project, ".devicescript/bin/bytecode.devs"))
    assert.ok(first.equals(built))

    for (const [what, other] of Object.entries({
        "another display": () =>
            onRealLibrary(`import { SPLC792A, bigDigits } from "devicescript-lcd"
            await new SPLC792A().show(bigDigits("12"))`),
        "other packages": () => onRealLibrary(`import "@devicescript/drivers"`),
        "an edited library": () => onRealLibrary(main, `console.log("more")`),
        "a failure": () => assert.rejects(onRealLibrary(`${main}; no()`)),
    })) {
        await other()
        assert.ok((await onRealLibrary(main)).equals(built), `after ${what}`)
    }
})

test("an edit shows, in the user's files and deep in the library's", async () => {
    for (const file of ["src/deep/unit.ts", `${LIBRARY}/word.ts`]) {
        assert.ok(!(await bytesWith()).includes("edited"))
        const edited = FILES[file].replace(/".*"/, `"edited"`)
        assert.ok(
            (await bytesWith({ [file]: edited })).includes("edited"),
            file
        )
    }
})

test("an import that comes to mean another file shows, though no text has changed", async () => {
    await bytesWith()
    const extra = {
        [`${LIBRARY}/extra.ts`]: FILES[`${LIBRARY}/extra.ts`].replace(
            "./word",
            "./moved"
        ),
    }
    const inFolder = {
        [`${LIBRARY}/moved/index.ts`]: `export const WORD = "from folder"`,
    }
    const inFile = {
        [`${LIBRARY}/moved.ts`]: `export const WORD = "from file"`,
    }
    assert.ok(
        (await bytesWith({ ...extra, ...inFolder })).includes("from folder")
    )
    assert.ok((await bytesWith({ ...extra, ...inFile })).includes("from file"))
})

test("a type error is reported in any of the user's files, and in the library's", async () => {
    const wrong = `\nfunction neverCalled(): number { return "text" }`
    for (const file of [
        "src/main.ts",
        "src/label.ts",
        "src/deep/unit.ts",
        `${LIBRARY}/word.ts`,
    ]) {
        const text = FILES[file] + wrong
        const message = `${file}:${text.split("\n").length}:34: Type 'string' is not assignable to type 'number'.`
        await refusesWith({ [file]: text }, message)
        await assert.rejects(compile({ project }), { message }, "and again")
    }
})

test("so is one that an edit causes in another file", async () => {
    await refusesWith(
        {
            "src/label.ts": `export function label(value: string) { return value }`,
        },
        /^src\/main.ts:3:\d+: Argument of type 'number'/
    )
    await refusesWith(
        { [`${LIBRARY}/word.ts`]: `export const WORD = 1` },
        /extra.ts:2:\d+: Type 'number'/
    )
})

test("a declaration for other files goes with its text", async () => {
    const label = `${FILES["src/label.ts"]}\nfunction unused(shared: Shared) {}`
    await bytesWith({
        "src/label.ts": label,
        "src/deep/unit.ts": `${FILES["src/deep/unit.ts"]}\ndeclare global { interface Shared {} }`,
    })
    await assert.rejects(
        bytesWith({ "src/label.ts": label }),
        /Cannot find name 'Shared'/
    )
})

test("an error under @ts-ignore stays with its program", async () => {
    const unit = comment => ({
        "src/deep/unit.ts": `// ${comment}\nexport const UNIT: number = "degrees"`,
    })
    await bytesWith(unit("@ts-ignore"))
    await bytesWith()
    await bytesWith(unit("@ts-ignore"))
    await assert.rejects(bytesWith(unit("not ignored")), /unit.ts:2:/)
})

test("too many values for one call are refused with the place and the mend", async () => {
    const main = line => ({
        "src/main.ts": `import "./label"\nlet n = 1\nfunction take(...all: any[]) {}\n${line}`,
    })
    const template = count => `take(\n\`${"${n} ".repeat(count)}\`)`
    const values = count => Array(count).fill("n").join()

    await bytesWith(
        main(`${template(7)}; take(${values(8)}); console.log(${values(7)})`)
    )
    for (const [line, message] of [
        [
            template(8),
            /^src\/main.ts:5:1: .* at most 7 values .* Split it in two[^\n]*$/,
        ],
        [
            `console.log(${values(8)})`,
            /^src\/main.ts:4:13: .* at most 7 values/,
        ],
        [
            `take(${values(9)})`,
            /^src\/main.ts:4:1: .* at most 8 arguments .* array/,
        ],
    ])
        await assert.rejects(bytesWith(main(line)), { message })
})

test("a byte-order mark is no part of the first setting's name", async t => {
    t.after(() => rmSync(join(project, ".env.defaults")))
    writeFiles(project, { ...FILES, ".env.defaults": "\uFEFFROOM=hall" })
    assert.deepEqual(Object.keys((await compile({ project })).settings), [
        "ROOM",
    ])
})
