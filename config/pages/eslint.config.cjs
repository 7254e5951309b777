// Paths are from the project's root, where scripts/lint-pages runs.
const js = require('@eslint/js');
const globals = require('globals');

module.exports = [
  { ignores: ['**/target/**'] },
  js.configs.recommended,
  {
    languageOptions: { ecmaVersion: 2023, globals: globals.browser },
    rules: {
      complexity: ['error', 15],
      curly: 'error',
      eqeqeq: ['error', 'smart'],
      'max-lines': ['error', 400],
      'max-lines-per-function': ['error', 70],
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': ['error', { ignoreReadBeforeAssign: true }],
      // Users' names stay text.
      'no-restricted-properties': ['error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'write'].map((property) => ({ property }))],
    },
  },
  {
    // The report's scripts are pasted into one page, and share their top-level names. tsc checks those across the files.
    files: ['cli/**'],
    languageOptions: { sourceType: 'script' },
    rules: { 'no-undef': 'off', 'no-unused-vars': ['error', { vars: 'local' }], 'no-shadow': 'off' },
  },
];
