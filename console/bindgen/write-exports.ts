import type { Import, LayerModel, TypeModel } from './model.js';
import { relativeSpecifier } from './write-bindings.js';

function importsOf({ classes, mixins, functions, variables, callbacks }: LayerModel): Import[] {
  const properties = [...variables, ...[...classes, ...mixins].flatMap(({ fields }) => fields)];
  const types = [...functions, ...callbacks].flatMap(({ parameters, returns }) => [
    ...parameters.map(({ type }) => type),
    ...(returns ? [returns] : []),
  ]);
  const importOf = (type: TypeModel): Import => (type.kind === 'value' ? type.converter : type.declaration);
  return [
    ...[...classes, ...mixins].map(({ declaration }) => declaration),
    ...functions.flatMap(({ services }) => services),
    ...properties.map(({ owner }) => owner),
    ...[...types, ...properties.map(({ type }) => type)].map(importOf),
  ];
}

/** A module with every class, service, enum and converter that bindings from outside may have to import. */
export function writeExports(layers: readonly LayerModel[], outputFile: string): string {
  const lines = layers
    .flatMap(importsOf)
    .map(({ name, file }) => `export { ${name} } from '${relativeSpecifier(outputFile, file)}';`);
  return ['// Generated from the declarations tagged @script. Do not edit.', ...new Set(lines), ''].join('\n');
}
