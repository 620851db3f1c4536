// An ESLint rule: no two files may import each other, however indirectly, nor two
// folders of src/ or of workbench/. The usual plugin lets type imports through.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs"
import { dirname, join, relative, resolve, sep } from "node:path"
import ts from "typescript"

const known = new Map()

/** The relative imports in a text: where each is written, and the file that it means. */
function importsIn(file, text) {
    return ts
        .preProcessFile(text)
        .importedFiles.flatMap(({ fileName, pos }) => {
            const path = resolve(dirname(file), fileName)
            const target = [path, `${path}.ts`, join(path, "index.ts")].find(
                name => name.endsWith(".ts") && existsSync(name)
            )
            return fileName.startsWith(".") && target ? [{ pos, target }] : []
        })
}

function importedBy(file) {
    const { mtimeMs } = statSync(file)
    if (known.get(file)?.mtimeMs !== mtimeMs) {
        const imports = importsIn(file, readFileSync(file, "utf8"))
        known.set(file, { mtimeMs, targets: imports.map(i => i.target) })
    }
    return known.get(file).targets
}

/** The shortest way from `start` to `end`, if there is one. */
function wayBetween(start, end, next) {
    const ways = new Map([[start, [start]]])
    for (const [place, way] of ways) {
        if (place === end) return way
        for (const step of next(place))
            if (!ways.has(step)) ways.set(step, [...way, step])
    }
}

export const noImportCycle = {
    meta: { type: "problem" },
    create({ cwd, filename, sourceCode, report }) {
        const partsOf = path => relative(cwd, path).split(sep)
        // An entry point lies in no folder.
        const foldersOf = file =>
            partsOf(file).length > 2
                ? [join(cwd, ...partsOf(file).slice(0, 2))]
                : []
        const importedByFolder = folder =>
            readdirSync(folder, { recursive: true })
                .filter(name => name.endsWith(".ts"))
                .flatMap(name => importedBy(join(folder, name)))
                .flatMap(foldersOf)

        function cycleThrough(target) {
            const files = wayBetween(target, filename, importedBy)
            if (files) return [filename, ...files]
            const [from] = foldersOf(filename)
            const [to] = foldersOf(target)
            const folders =
                from &&
                to &&
                from !== to &&
                wayBetween(to, from, importedByFolder)
            return folders && [from, ...folders]
        }

        return {
            Program() {
                for (const { pos, target } of importsIn(
                    filename,
                    sourceCode.text
                )) {
                    const cycle = cycleThrough(target)
                    if (cycle)
                        report({
                            loc: sourceCode.getLocFromIndex(pos),
                            message: `Import cycle: ${cycle.map(path => partsOf(path).join("/")).join(" → ")}`,
                        })
                }
            },
        }
    },
}
