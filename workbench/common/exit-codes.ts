/** What the command's exit status means. */
export const EXIT = {
    ok: 0,
    /** The program broke a chip's rule or crashed, or the flashing tool failed. */
    failed: 1,
    /** Nothing ran: a wrong option, wiring file or program text. */
    mistake: 2,
    /** A bug in devs-lcd itself. */
    bug: 70,
    interrupted: 130,
} as const
