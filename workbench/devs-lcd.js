#!/usr/bin/env node
import { register } from "tsx/esm/api"

// The user's tsconfig is for DeviceScript, and must not decide how this command is compiled.
register({ tsconfig: false })
await import("./cli/main.ts")
