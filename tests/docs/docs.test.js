import assert from "node:assert/strict"
import { existsSync, readdirSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { test } from "node:test"
import { transformSync } from "esbuild"
import ts from "typescript"
import { simulate } from "../../workbench/simulation/simulate.ts"
import { compile } from "../../workbench/toolchain/compile.ts"

const PAGES = [
    "README.md",
    ...readdirSync("docs")
        .filter(name => name.endsWith(".md"))
        .map(name => join("docs", name)),
]
const read = page => readFileSync(page, "utf8").replaceAll("\r\n", "\n")
const samples = (page, language) =>
    [
        ...read(page).matchAll(
            new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm")
        ),
    ].map(match => match[1])

/** The three displays that a sample goes on from, unless it makes its own. */
const [SET_UP] = samples("docs/api.md", "ts")

for (const page of PAGES) {
    samples(page, "ts").forEach((sample, i) =>
        test(`${page}: sample ${i + 1} compiles, and breaks no rule`, async () => {
            const source =
                /new (HD44780|SPLC792A|LCM0826B|MCP23017Plate|AiP31068|ST7032)/.test(
                    sample
                )
                    ? sample
                    : SET_UP + sample
            // The default wiring has no backpack.
            if (sample.includes("BackpackBus"))
                return void (await compile({ project: ".", source }))
            assert.deepEqual((await simulate({ source })).violations, [])
        })
    )

    samples(page, "js").forEach((sample, i) =>
        test(`${page}: Node sample ${i + 1} compiles`, () =>
            assert.deepEqual(
                transformSync(sample, { format: "esm" }).warnings,
                []
            ))
    )

    test(`${page}: its links lead somewhere`, () => {
        for (const [, link] of read(page).matchAll(
            /\]\((?!https?:)([^)]+)\)/g
        )) {
            const [path, anchor] = link.split("#")
            const target = path ? join(dirname(page), path) : page
            assert.ok(existsSync(target), link)
            if (!anchor) continue
            const anchors = [...read(target).matchAll(/^#+ (.*)/gm)].map(
                ([, title]) =>
                    title
                        .toLowerCase()
                        .replace(/[^\w -]/g, "")
                        .replaceAll(" ", "-")
            )
            assert.ok(anchors.includes(anchor), link)
        }
    })
}

test("every export, and every public method of one, has a doc comment", () => {
    const program = ts.createProgram(["src/index.ts"], {
        target: ts.ScriptTarget.ES2022,
        moduleResolution: ts.ModuleResolutionKind.Node10,
    })
    const checker = program.getTypeChecker()
    const exported = checker
        .getExportsOfModule(
            checker.getSymbolAtLocation(program.getSourceFile("src/index.ts"))
        )
        .map(symbol => checker.getAliasedSymbol(symbol))
    const isPublicMethod = ({ valueDeclaration: node }) =>
        node &&
        ts.isMethodDeclaration(node) &&
        !(
            ts.getCombinedModifierFlags(node) &
            ts.ModifierFlags.NonPublicAccessibilityModifier
        )
    const methods = exported
        .flatMap(({ members }) => [...(members?.values() ?? [])])
        .filter(isPublicMethod)
    assert.ok(exported.length > 30 && methods.length > 30)

    const bare = [...exported, ...methods].filter(
        symbol =>
            !symbol.getDocumentationComment(checker).length &&
            !symbol.getJsDocTags().some(({ name }) => name === "internal")
    )
    assert.deepEqual(
        bare.map(({ name }) => name),
        []
    )
})
