// Packs art/ for the device and draws its chart: npx tsx workbench/font/generate.ts
import { writeFileSync } from "node:fs"
import { PNG } from "pngjs"
import { readArt } from "./art.ts"
import { fontSource, kanaSource } from "./pack.ts"
import { drawFontChart } from "./picture.ts"

const root = new URL("../../", import.meta.url)
const drawings = readArt()
const outputs = {
    "src/text/tables/font-data.ts": fontSource(drawings),
    "src/text/tables/kana-data.ts": kanaSource(),
    "docs/images/font.png": PNG.sync.write(drawFontChart(drawings)),
}
for (const [path, content] of Object.entries(outputs)) {
    writeFileSync(new URL(path, root), content)
    console.log(`Wrote ${path}`)
}
