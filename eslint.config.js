import js from "@eslint/js";
import globals from "globals";

const markup = (property) => ({ property, message: "Text goes in as text; the server's markup, through setMarkup." });

export default [
  { ignores: ["target/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["src/**/*.js"],
    languageOptions: { globals: globals.browser },
    rules: { "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map(markup)] },
  },
  { files: ["tests/**/*.js"], languageOptions: { globals: globals.node } },
];
