// Preloaded into every command under test, so that none can download anything.
globalThis.fetch = () => Promise.reject(new TypeError("fetch failed"))
