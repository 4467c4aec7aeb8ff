import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["three/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, THREE: "readonly" } },
    rules: { eqeqeq: "error", "max-len": ["error", 130], "no-var": "error", "prefer-const": "error" },
  },
];
