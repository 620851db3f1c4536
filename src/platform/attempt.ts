import { DriverError } from "./driver-error"

/** Does `work`, and returns the message of its hardware fault if it has one. */
export async function faultOf(
    work: () => Promise<unknown>
): Promise<string | undefined> {
    try {
        await work()
        return undefined
    } catch (error) {
        if (error instanceof DriverError) return error.message
        throw error
    }
}
