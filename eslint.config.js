import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const frameworks = ['@nestjs/*', 'express', 'typeorm', 'pg', '@duckdb/*', '@ladybugdb/*'];

const boundaries = {
  depConstraints: [
    { sourceTag: 'type:app', onlyDependOnLibsWithTags: ['type:lib', 'type:pure'] },
    { sourceTag: 'type:lib', onlyDependOnLibsWithTags: ['type:lib', 'type:pure'] },
    {
      sourceTag: 'type:pure',
      onlyDependOnLibsWithTags: ['type:pure'],
      bannedExternalImports: frameworks,
    },
  ],
};

export default tseslint.config(
  { ignores: ['dist', '.nx', '.dev'] },
  js.configs.recommended,
  ...tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { '@nx': nx },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
      '@nx/enforce-module-boundaries': ['error', boundaries],
    },
  },
  {
    files: ['{apps,libs,tools}/**/src/**/*.ts'],
    ignores: ['**/*spec.ts', 'libs/sdk-python/**'],
    languageOptions: { parserOptions: { project: './tsconfig.json' } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    files: ['**/*spec.ts', '**/test/**', 'e2e/**'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@nx/enforce-module-boundaries': ['error', { ...boundaries, allow: ['@graph-olap/testing'] }],
    },
  },
  {
    // Browser scripts that share one scope. The type checker finds undefined names in them.
    files: ['libs/sdk-python/src/graph_olap/display/page/*.js'],
    languageOptions: { sourceType: 'script' },
    rules: { 'no-undef': 'off' },
  },
  { files: ['*.js'], rules: { '@nx/enforce-module-boundaries': 'off' } },
);
