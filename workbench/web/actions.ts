import { z } from "zod"
import { LEGENDS } from "../render/legends.ts"
import { UserError } from "../common/user-error.ts"
import { MAX_MESSAGE_BYTES } from "./protocol.ts"

const MAX_CLICKS = 1000
const service = z.string()
const name = z.string()
const actionSchema = z.discriminatedUnion("do", [
    z.object({ do: z.literal("restart") }),
    z.object({ do: z.literal("wipe") }),
    z.object({ do: z.literal("press"), name }),
    z.object({
        do: z.literal("turn"),
        name,
        clicks: z.int().min(-MAX_CLICKS).max(MAX_CLICKS),
    }),
    z.object({ do: z.literal("set"), name, value: z.number() }),
    z.object({ do: z.literal("fault"), display: z.string(), kind: z.string() }),
    z.object({
        do: z.literal("message"),
        service,
        text: z
            .string()
            .refine(
                text => Buffer.byteLength(text) <= MAX_MESSAGE_BYTES,
                `A Jacdac message holds ${MAX_MESSAGE_BYTES} bytes of UTF-8. Shorten the text.`
            ),
    }),
    z.object({
        do: z.literal("brightness"),
        service,
        value: z.number().min(0).max(1),
    }),
    z.object({ do: z.literal("number"), service, value: z.number() }),
    z.object({
        do: z.literal("icon"),
        service,
        legend: z.enum(LEGENDS),
        lit: z.boolean(),
    }),
])

/** What the page posts to /action. */
export type Action = z.infer<typeof actionSchema>

/** The actions that write to a service. */
export type ServiceWrite = Extract<Action, { service: string }>

/** Checks the body of a request. */
export function parseAction(body: string): Action {
    let value: unknown
    try {
        value = JSON.parse(body)
    } catch {
        throw new UserError("The request is not JSON.")
    }
    const parsed = actionSchema.safeParse(value)
    if (parsed.success) return parsed.data
    throw new UserError(parsed.error.issues[0].message)
}
