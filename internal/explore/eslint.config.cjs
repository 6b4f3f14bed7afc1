// The rules for the scripts of the page. `make lint` installs the tools, and names their folder in NODE_PATH.
const js = require("@eslint/js");

// Text from the grammar or the input must stay text.
const markupSetters = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

module.exports = [
  js.configs.recommended,
  {
    languageOptions: { sourceType: "script" },
    rules: {
      // The scripts share one scope, and the type checker sees all of them at once.
      "no-undef": "off",
      curly: "error",
      eqeqeq: "error",
      "max-len": ["error", { code: 120 }],
      "no-eval": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      strict: ["error", "global"],
      "no-restricted-properties": ["error", ...markupSetters.map((property) => ({ property }))],
    },
  },
];
