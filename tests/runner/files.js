import { existsSync, readdirSync, readFileSync, statSync } from "node:fs"
import { dirname, join, resolve } from "node:path"
import { fileURLToPath } from "node:url"

/** Whatever is built on this file runs on the engine that the runner chose. */
const SCENARIO_SUPPORT = fileURLToPath(
    new URL("../support/run.js", import.meta.url)
)

const RELEASES = fileURLToPath(new URL("../release/", import.meta.url))

/** The test files in a folder, or the file itself if it is one. */
export function testFiles(path) {
    if (!statSync(path).isDirectory())
        return path.endsWith(".test.js") ? [path] : []
    return readdirSync(path).flatMap(name => testFiles(join(path, name)))
}

/**
 * What a test file has for the emulated Pico: "scenarios" if it follows the
 * chosen engine, "some tests" if it only marks some WITH_RUNTIME, or nothing.
 */
export function picoUse(file) {
    const text = readFileSync(file, "utf8")
    if (
        /process\.env\.DEVS_LCD_(RUNTIME|TEST_ENGINE)/.test(text) ||
        helpersOf(file).has(SCENARIO_SUPPORT)
    )
        return "scenarios"
    if (!/\bWITH_RUNTIME\b/.test(text)) return undefined
    // A release's tests build on each other, and cannot be changed.
    return resolve(file).startsWith(RELEASES) ? "scenarios" : "some tests"
}

/** The file, and the JavaScript files that it imports at any depth. */
function helpersOf(test) {
    const files = new Set([resolve(test)])
    for (const file of files) {
        const text = readFileSync(file, "utf8")
        for (const [, path] of text.matchAll(/from "(\.[^"]*\.js)"/g)) {
            const helper = resolve(dirname(file), path)
            if (existsSync(helper)) files.add(helper)
        }
    }
    return files
}
