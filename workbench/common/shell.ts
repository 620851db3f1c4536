/** A path as one word of a suggested command, quoted for the platform's shells if need be. */
export function shellWord(path: string, platform = process.platform): string {
    // Node takes either slash, and Git Bash would eat a backslash.
    const word = platform === "win32" ? path.replaceAll("\\", "/") : path
    if (/^[\p{L}\p{N}_./:+-]+$/u.test(word)) return word
    return platform === "win32"
        ? `"${word}"`
        : `'${word.replaceAll("'", `'\\''`)}'`
}
