const js = require("@eslint/js");

module.exports = [
  js.configs.recommended,
  {
    languageOptions: { ecmaVersion: 2022, sourceType: "script" },
    rules: {
      // The scripts share one scope. ESLint sees one file at a time, and tsc sees them all.
      "no-undef": "off",
      eqeqeq: "error",
      "max-len": ["error", 120],
      "no-eval": "error",
      "no-nested-ternary": "error",
      "no-var": "error",
      "prefer-const": "error",
      strict: ["error", "global"],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "The reader's text must stay text.",
        })),
      ],
    },
  },
];
