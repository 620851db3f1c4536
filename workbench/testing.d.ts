export * from "./simulate.ts"
export type * from "./models/types.ts"
