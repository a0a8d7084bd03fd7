import type { Import, LayerModel, TypeModel } from './model.js';
import { MIX_IN, relativeSpecifier } from './write-bindings.js';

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
  // A program may call a mixin's method before any engine has loaded the feature.
  const mixins = layers.flatMap((layer) => layer.mixins);
  const imports = mixins
    .flatMap(({ target, declaration }) => [MIX_IN, target, declaration])
    .map(({ name, file }) => `import { ${name} } from '${relativeSpecifier(outputFile, file)}';`);
  const calls = mixins.map(({ target, declaration }) => `${MIX_IN.name}(${target.name}, ${declaration.name});`);
  const header = '// Generated from the declarations tagged @script. Do not edit.';
  return [header, ...new Set([...imports, ...lines]), ...calls, ''].join('\n');
}
