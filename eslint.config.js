import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { tsImport } from 'tsx/esm/api';
import typescript from 'typescript-eslint';

const { plugin, SOURCE_FILES } = await tsImport('./engine/tools/lint/plugin.ts', import.meta.url);

/** The only code that may touch Node or the browser. Everything else runs unchanged on both. */
const PLATFORM_CODE = ['engine/{apps,tools}/**', 'console/bindgen/**', '*/**/platform/**'];

export default defineConfig(
  { ignores: ['dist', 'test/bundled', '.tap', '**/*.generated.*'] },
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    plugins: { flywheel: plugin },
    rules: { 'flywheel/feature-imports': 'error', 'flywheel/one-vector-library': 'error' },
  },
  {
    files: SOURCE_FILES,
    extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'flywheel/layers': 'error',
      'flywheel/no-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': 'error',
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // A mixin is merged into its target with an empty interface.
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
      // The binding generator reads annotations, not inferred types.
      '@typescript-eslint/no-inferrable-types': 'off',
      // Dirty masks and type masks are built with shifts.
      '@typescript-eslint/prefer-literal-enum-member': ['error', { allowBitwiseExpressions: true }],
      // ts-morph's mixins and PhysX's wrappers match their classes by shape alone.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      // In polymorphic or unoptimized code, an iterator costs more than the loop's body.
      '@typescript-eslint/prefer-for-of': 'off',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]:not(:has(SpreadElement))',
          message: 'Declare one thing a line.',
        },
        {
          // Fields are assigned and not defined, which lets the JIT treat those that never change as constants.
          selector:
            'PropertyDefinition[value=null][declare=false][readonly!=true] > * > TSUnionType > TSUndefinedKeyword',
          message: 'Write "= undefined", or objects of this class will differ in shape.',
        },
      ],
      // Subclasses override constant getters with computed ones.
      '@typescript-eslint/class-literal-property-style': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      eqeqeq: 'error',
    },
  },
  {
    files: SOURCE_FILES,
    ignores: PLATFORM_CODE,
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: '^(node:|(ws|regl|howler)($|/))|/platform/' }] }],
      'no-restricted-globals': [
        'error',
        ...['process', 'Buffer', 'window', 'document', 'navigator', 'fetch', 'setTimeout', 'setInterval', 'console'],
      ],
    },
  },
  {
    files: ['test/**/*.ts'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
);
