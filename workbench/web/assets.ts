import { readFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { build } from "esbuild"

/** One file of the page. */
export interface Asset {
    type: string
    body: string
}

/** All the files of the page by their URL paths, bundled in memory from client/. */
export async function buildAssets(): Promise<Map<string, Asset>> {
    const [script, style] = await Promise.all(
        ["main.ts", "style.css"].map(bundle)
    )
    return new Map([
        ["/", { type: "text/html", body: read("index.html") }],
        ["/icon.svg", { type: "image/svg+xml", body: read("icon.svg") }],
        ["/main.js", { type: "text/javascript", body: script }],
        ["/style.css", { type: "text/css", body: style }],
    ])
}

async function bundle(entry: string): Promise<string> {
    const { outputFiles } = await build({
        entryPoints: [clientFile(entry)],
        bundle: true,
        write: false,
        format: "esm",
        target: "es2022",
        logLevel: "silent",
        // The user's own tsconfig.json must not apply.
        tsconfigRaw: {},
    })
    return outputFiles[0].text
}

function read(name: string): string {
    return readFileSync(clientFile(name), "utf8")
}

function clientFile(name: string): string {
    return fileURLToPath(new URL(`client/${name}`, import.meta.url))
}
