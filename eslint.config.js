import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript';
import typescript from 'typescript-eslint';

/** What each top-level folder may import, besides itself. */
const LAYERS = {
  console: [],
  net: ['console'],
  gfx: ['console'],
  sfx: ['console'],
  gui: ['gfx', 'sfx', 'console'],
  engine: ['gui', 'net', 'gfx', 'sfx', 'console'],
};

/** The layers inside a folder, lowest first. None may import a later one. */
const INNER_LAYERS = {
  net: ['wire', 'transport', 'channel', 'ghosts', 'session'],
  engine: [
    'math',
    'kernel',
    'physics',
    'assets',
    'world',
    'server',
    'client',
    'environment',
    'game',
    'features',
    'api',
    'apps',
    'tools',
  ],
};

/** The only code that may touch Node or the browser. Everything else runs unchanged on both. */
const PLATFORM_CODE = ['engine/{apps,tools}/**', 'console/bindgen/**', '*/**/platform/**'];

const layerZones = Object.entries(LAYERS).flatMap(([layer, allowed]) =>
  [...Object.keys(LAYERS), 'test']
    .filter((other) => other !== layer && !allowed.includes(other))
    .map((other) => ({ target: layer, from: other, message: `${layer}/ may not import ${other}/.` })),
);

const innerZones = Object.entries(INNER_LAYERS).flatMap(([folder, layers]) =>
  layers.flatMap((layer, height) =>
    layers.slice(height + 1).map((above) => ({
      target: `${folder}/${layer}`,
      from: `${folder}/${above}`,
      message: `${above}/ is above ${layer}/.`,
    })),
  ),
);

const importsByFile = new Map();
const targetOf = (file, specifier) => resolve(dirname(file), specifier.replace(/\.js$/, '.ts'));

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, 'utf8') : '');
    const own = importedFiles.filter(({ fileName }) => fileName.startsWith('.'));
    importsByFile.set(
      file,
      own.map(({ fileName }) => targetOf(file, fileName)),
    );
  }
  return importsByFile.get(file);
}

/** A chain of imports from one file to another, or undefined. */
function findChain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = findChain(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** import-x/no-cycle passes over imports of types, which tie files together just as much. */
const noCircles = {
  create(context) {
    const { filename } = context;
    const seen = new Set();
    // An editor keeps ESLint running while the file changes.
    importsByFile.delete(filename);
    return {
      'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration'({ source }) {
        const chain = source?.value.startsWith('.') && findChain(targetOf(filename, source.value), filename, seen);
        const names = chain && chain.map((file) => relative('.', file)).join(' > ');
        if (names) context.report({ node: source, message: `This import leads back here: ${names}` });
      },
    };
  },
};

export default defineConfig(
  { ignores: ['dist', 'test/bundled', '.tap', '**/*.generated.*'] },
  js.configs.recommended,
  {
    files: Object.keys(LAYERS).map((layer) => `${layer}/**/*.ts`),
    extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX, flywheel: { rules: { 'no-circles': noCircles } } },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { zones: [...layerZones, ...innerZones] }],
      'flywheel/no-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': 'error',
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // The binding generator reads annotations, not inferred types.
      '@typescript-eslint/no-inferrable-types': 'off',
      // Dirty masks and type masks are built with shifts.
      '@typescript-eslint/prefer-literal-enum-member': ['error', { allowBitwiseExpressions: true }],
      // ts-morph's mixins and PhysX's wrappers match their classes by shape alone.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      // Where arrays of several kinds pass, or the code is not hot yet, an iterator costs more than the loop's body.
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
      // Subclasses override such getters with ones that compute.
      '@typescript-eslint/class-literal-property-style': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      eqeqeq: 'error',
    },
  },
  {
    files: Object.keys(LAYERS).map((layer) => `${layer}/**/*.ts`),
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
