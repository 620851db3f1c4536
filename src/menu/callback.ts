import { Value } from "./item"

/**
 * Calls a function of the program's, if there is one, and waits for it: in this runtime
 * every call does. A throw is logged, and gives `undefined`.
 */
export function call(
    owner: { label: string },
    callback: unknown,
    value?: unknown
): Value {
    try {
        return callback && (callback as (value: unknown) => unknown)(value)
    } catch (error) {
        console.error(
            `menu: "${owner.label}": ${(error as Error)?.message ?? error}`
        )
    }
}
