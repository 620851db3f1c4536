import js from "@eslint/js"
import globals from "globals"
import ts from "typescript-eslint"

export default ts.config(
    { ignores: ["**/.devicescript/"] },
    js.configs.recommended,
    ts.configs.recommended,
    { ignores: ["src/"], languageOptions: { globals: globals.node } },
    {
        files: ["src/**"],
        // DeviceScript's arrow functions cannot see `this`.
        rules: {
            "@typescript-eslint/no-this-alias": [
                "error",
                { allowedNames: ["self"] },
            ],
        },
    },
    {
        files: ["tests/**"],
        // Browser tests pass functions to the page.
        languageOptions: { globals: globals.browser },
    },
    {
        files: ["src/**/*.ts", "workbench/**/*.ts"],
        rules: {
            eqeqeq: "error",
            "@typescript-eslint/explicit-function-return-type": [
                "error",
                { allowExpressions: true },
            ],
        },
    }
)
