// Packs art/ for the device: npx tsx workbench/font/generate.ts
import { writeFileSync } from "node:fs"
import { readArt } from "./art.ts"
import { fontSource, kanaSource } from "./pack.ts"

const root = new URL("../../", import.meta.url)
const drawings = readArt()
const outputs = {
    "src/text/characters/font-data.ts": fontSource(drawings),
    "src/text/characters/kana-data.ts": kanaSource(),
}
for (const [path, content] of Object.entries(outputs)) {
    writeFileSync(new URL(path, root), content)
    console.log(`Wrote ${path}`)
}
