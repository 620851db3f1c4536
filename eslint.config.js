import js from "@eslint/js"
import globals from "globals"
import ts from "typescript-eslint"
import { noImportCycle } from "./.ci/no-import-cycle.js"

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
        plugins: { local: { rules: { "no-import-cycle": noImportCycle } } },
        rules: {
            "local/no-import-cycle": "error",
            eqeqeq: "error",
            "@typescript-eslint/explicit-function-return-type": [
                "error",
                { allowExpressions: true },
            ],
        },
    }
)
