// The linter's packages are installed under target/, where an import would not look for them.
import { createRequire } from "node:module";

const require = createRequire(new URL("../target/node/", import.meta.url));

export default [
  require("@eslint/js").configs.recommended,
  {
    files: ["templates/**/*.js"],
    languageOptions: { sourceType: "script", globals: require("globals").browser },
    rules: { curly: "error", eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
];
