import js from '@eslint/js';
import globals from 'globals';

const asText = ['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
  property,
  message: "Users' text must stay text.",
}));

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, process: 'readonly' } },
    rules: { eqeqeq: 'error', 'prefer-const': 'error', 'no-restricted-properties': ['error', ...asText] },
  },
];
