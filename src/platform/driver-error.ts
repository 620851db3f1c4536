// The package's index would put its I2C and SPI classes into every image.
export { DriverError } from "@devicescript/drivers/src/core"
