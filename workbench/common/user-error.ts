/** A mistake the user can mend. The command prints its message, never its stack. */
export class UserError extends Error {
    override name = "UserError"
}
