// The import "devicescript-lcd/testing". It loads the TypeScript behind it, so
// that it works in plain Node and under any test runner.
import { tsImport } from "tsx/esm/api"

export const { simulate } = await tsImport("./simulation/simulate.ts", {
    parentURL: import.meta.url,
    tsconfig: false,
})
