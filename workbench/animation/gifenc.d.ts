// The part of gifenc that we use. It has no types of its own.
declare module "gifenc" {
    type Palette = number[][]
    const gifenc: {
        quantize(rgba: Uint8Array, colors: number): Palette
        applyPalette(rgba: Uint8Array, palette: Palette): Uint8Array
        GIFEncoder(): {
            writeFrame(
                indexes: Uint8Array,
                width: number,
                height: number,
                options: {
                    palette?: Palette
                    delay: number
                    transparent: boolean
                    transparentIndex: number
                    dispose: number
                }
            ): void
            finish(): void
            bytes(): Uint8Array
        }
    }
    export default gifenc
}
