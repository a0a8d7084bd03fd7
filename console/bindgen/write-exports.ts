/** Writes the generated parts of the library's list of exports. */
import type { Import, LayerModel, TypeModel } from './model.js';
import { MIX_IN, relativeSpecifier } from './write-bindings.js';

const HEADER = '// Generated from the declarations tagged @script. Do not edit.';

function typesOf({ classes, mixins, functions, variables, callbacks }: LayerModel): TypeModel[] {
  const properties = [...variables, ...[...classes, ...mixins].flatMap(({ fields }) => fields)];
  const signatures = [...functions, ...callbacks];
  return [
    ...[...properties, ...signatures.flatMap(({ parameters }) => parameters)].map(({ type }) => type),
    ...signatures.flatMap(({ returns }) => returns ?? []),
  ];
}

function convertersOf(layer: LayerModel): Import[] {
  return typesOf(layer).flatMap((type) => (type.kind === 'value' ? type.converter : []));
}

function servicesOf({ functions, variables }: LayerModel): Import[] {
  return [...functions.flatMap(({ services }) => services), ...variables.map(({ owner }) => owner)];
}

function exportLine({ name, file }: Import, outputFile: string, comment: string = ''): string {
  return `export { ${comment}${name} } from '${relativeSpecifier(outputFile, file)}';`;
}

function moduleOf(lines: readonly string[]): string {
  return [HEADER, ...new Set(lines), ''].join('\n');
}

/** Every class and enum that scripts see. Mixins are applied here, as a program may use one before its feature loads. */
export function writeClassExports(layers: readonly LayerModel[], outputFile: string): string {
  const declarations = layers.flatMap((layer) => [
    ...layer.classes.map(({ declaration }) => declaration),
    ...typesOf(layer).flatMap((type) => (type.kind === 'enum' ? type.declaration : [])),
  ]);
  const mixins = layers.flatMap((layer) => layer.mixins);
  return moduleOf([
    // Only an import without names reaches the shipped types, which need the mixin's `declare module`.
    ...mixins.map(({ declaration }) => `import '${relativeSpecifier(outputFile, declaration.file)}';`),
    ...mixins
      .flatMap(({ target, declaration }) => [MIX_IN, target, declaration])
      .map(({ name, file }) => `import { ${name} } from '${relativeSpecifier(outputFile, file)}';`),
    ...mixins.map(({ target, declaration }) => `${MIX_IN.name}(${target.name}, ${declaration.name});`),
    ...declarations.map((declaration) => exportLine(declaration, outputFile)),
  ]);
}

/** The converter of every type that scripts see. */
export function writeConverterExports(layers: readonly LayerModel[], outputFile: string): string {
  return moduleOf(layers.flatMap(convertersOf).map((converter) => exportLine(converter, outputFile)));
}

/** The services and converters that have one of those names, marked as deprecated. */
export function writeDeprecatedExports(
  layers: readonly LayerModel[],
  outputFile: string,
  names: readonly string[],
): string {
  const deprecate = (all: Import[], advice: string): string[] =>
    all
      .filter(({ name }) => names.includes(name))
      .map((each) => exportLine(each, outputFile, `\n  /** @deprecated ${advice} */\n  `));
  return moduleOf([
    ...deprecate(layers.flatMap(servicesOf), 'Internal. Call its script functions, with `console.call`.'),
    ...deprecate(layers.flatMap(convertersOf), 'Only generated bindings need it. Run `flywheel bind` again.'),
  ]);
}
