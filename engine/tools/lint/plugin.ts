/** The project's own ESLint rules, which eslint.config.js loads. */
import type { ESLint } from 'eslint';
import { featureImports } from './feature-imports.js';
import { FOLDERS, layers } from './layers.js';
import { noCircles } from './no-circles.js';
import { oneVectorLibrary } from './one-vector-library.js';

export const SOURCE_FILES = Object.keys(FOLDERS).map((folder) => `${folder}/**/*.ts`);

export const plugin = {
  rules: {
    layers,
    'no-circles': noCircles,
    'feature-imports': featureImports,
    'one-vector-library': oneVectorLibrary,
  },
} satisfies ESLint.Plugin;
