import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { LayerModel } from '../../console/bindgen/model.js';
import {
  writeClassExports,
  writeConverterExports,
  writeDeprecatedExports,
} from '../../console/bindgen/write-exports.js';
import { RELEASED_INTERNAL_NAMES } from '../api/released/internal-names.js';

/** Writes the modules that engine/api/index.ts takes its generated exports from. */
export function generateExports(layers: readonly LayerModel[]): void {
  const write = (path: string, textOf: (file: string) => string): void => writeFileSync(path, textOf(resolve(path)));
  write('engine/api/classes.generated.ts', (file) => writeClassExports(layers, file));
  write('engine/api/converters.generated.ts', (file) => writeConverterExports(layers, file));
  write('engine/api/released/exports.generated.ts', (file) =>
    writeDeprecatedExports(layers, file, RELEASED_INTERNAL_NAMES),
  );
}
