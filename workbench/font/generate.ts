// Packs art/ for the device and draws its chart: npx tsx workbench/font/generate.ts
import { writeFileSync } from "node:fs"
import { PNG } from "pngjs"
import { ALPHABETS, readAlphabet, readArt, readBuiltIn } from "./art.ts"
import { alphabetsSource, fontSource, kanaSource } from "./pack.ts"
import { drawFontChart } from "./picture.ts"

const root = new URL("../../", import.meta.url)
const outputs = {
    "src/text/tables/font-data.ts": fontSource(readBuiltIn()),
    "src/text/tables/alphabets.ts": alphabetsSource(
        ALPHABETS.map(name => [name, readAlphabet(name)])
    ),
    "src/text/tables/kana-data.ts": kanaSource(),
    "docs/images/font.png": PNG.sync.write(drawFontChart(readArt())),
}
for (const [path, content] of Object.entries(outputs)) {
    writeFileSync(new URL(path, root), content)
    console.log(`Wrote ${path}`)
}
