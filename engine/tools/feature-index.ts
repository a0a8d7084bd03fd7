/** Writes the index of the stock features, and the module that imports them all. */
import { existsSync, readdirSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SCALAR_TYPES } from '../../console/base/plain-types.js';
import type { Import, LayerModel, PropertyModel } from '../../console/bindgen/model.js';
import { relativeSpecifier } from '../../console/bindgen/write-bindings.js';
import type { FunctionBinding, VariableBinding } from '../../console/runtime/bindings.js';
import type { VariableOutline } from '../../console/runtime/deferred-bindings.js';
import { hashFields } from '../../console/sim/fields-hash.js';
import { inInstallOrder, type Feature, type FeatureOutline } from '../kernel/feature.js';

export const FEATURES = 'engine/features';
/** A folder named so holds a boot profile, and comes with it. Every other one is a stock feature. */
export const BOOT_SUFFIX = '-boot';

const HEADER = '// Generated from the folders of engine/features. Do not edit.';

/** The subfolders that have an entry. One that Git has emptied can still hold generated files. */
export function listFeatures(parent: string = ''): string[] {
  const names = readdirSync(`${FEATURES}/${parent}`).map((name) => posix.join(parent, name));
  return names.filter((name) => existsSync(`${FEATURES}/${name}/feature.ts`)).sort();
}

/** Each is followed by its parts. */
export function listStockFeatures(): string[] {
  return listFeatures().flatMap((name) => (name.endsWith(BOOT_SUFFIX) ? [] : [name, ...listFeatures(name)]));
}

/** The bindings must have been written, since this imports each feature. @param models By the feature's name. */
export async function writeFeatureIndex(models: ReadonlyMap<string, LayerModel>): Promise<string> {
  const stock = await Promise.all(listStockFeatures().map(importFeature));
  const outlines = inInstallOrder(stock).map((feature) => outlineOf(feature, models.get(feature.name)));
  const boots = listFeatures()
    .filter((name) => name.endsWith(BOOT_SUFFIX))
    .map((name) => `  '${name.slice(0, -BOOT_SUFFIX.length)}': () => import('../features/${name}/feature.js'),`);
  return [
    HEADER,
    "import type { BootProfile } from '../kernel/boot-profile.js';",
    "import type { FeatureOutline } from '../kernel/feature.js';",
    'export const FEATURE_INDEX: readonly FeatureOutline[] = [',
    ...outlines.map((outline) => `  ${JSON.stringify(outline)},`),
    '];',
    'export const BOOT_MODULES: Readonly<Record<string, () => Promise<{ readonly bootProfile: BootProfile }>>> = {',
    ...boots,
    '};',
    '',
  ].join('\n');
}

/** @param models By the feature's name. */
export function writeFeatureList(models: ReadonlyMap<string, LayerModel>, outputFile: string): string {
  const features = listStockFeatures().map((name, index) => {
    const model = models.get(name);
    const local = `feature${index}`;
    const types = (model ? typesOf(name, model) : []).map((type) => ({ ...type, local: `${type.name}${index}` }));
    return { name, local, types };
  });
  return [
    HEADER,
    "import type { Feature } from '../kernel/feature.js';",
    "import { declareOwner } from '../kernel/features.js';",
    ...features.flatMap(({ name, local, types }) => [
      `import { feature as ${local} } from '../features/${name}/feature.js';`,
      ...types.map(
        (type) => `import { ${type.name} as ${type.local} } from '${relativeSpecifier(outputFile, type.file)}';`,
      ),
    ]),
    ...features.map(({ name, types }) => `declareOwner('${name}', [${types.map(({ local }) => local).join(', ')}]);`),
    `export const STOCK_FEATURES: readonly Feature[] = [${features.map(({ local }) => local).join(', ')}];`,
    '',
  ].join('\n');
}

async function importFeature(folder: string): Promise<Feature> {
  const file = `${FEATURES}/${folder}/feature.ts`;
  const { feature } = (await import(pathToFileURL(resolve(file)).href)) as { feature?: Feature };
  if (feature?.name !== folder) throw new Error(`${file} must export a feature named "${folder}"`);
  return feature;
}

/** The classes and services that a feature's own folder declares. */
function typesOf(folder: string, { classes, functions, variables }: LayerModel): Import[] {
  const types = [
    ...classes.map(({ declaration }) => declaration),
    ...functions.flatMap(({ services }) => services),
    ...variables.map(({ owner }) => owner),
  ].filter(({ file }) => file.includes(`/${FEATURES}/${folder}/`));
  return [...new Map(types.map((type) => [type.name, type])).values()];
}

function outlineOf(feature: Feature, model: LayerModel | undefined): FeatureOutline {
  const { name, needs = [], events = [], onDemand, bindings } = feature;
  // Fields that are mixed into a lower class must be there before that class is used.
  const isEager =
    ('install' in feature && !onDemand) || (bindings.mixins ?? []).some(({ fields }) => fields.length > 0);
  const common = { name, needs: unlessEmpty(needs.map((need) => need.name)), ...(onDemand !== true && onDemand) };
  if (isEager) return { ...common, isEager };
  return {
    ...common,
    eventCount: unlessEmpty(events)?.length,
    classes: unlessEmpty(
      bindings.classes.map(({ name, parent = '', fields, isAbstract }) =>
        isAbstract ? [name, parent, hashFields(fields), true] : [name, parent, hashFields(fields)],
      ),
    ),
    functions: unlessEmpty(runsOf(bindings.functions)),
    localsReaders: unlessEmpty(bindings.functions.flatMap((each) => (each.readsLocals ? each.name : []))),
    variables: unlessEmpty(bindings.variables.map((each, index) => outlineVariable(each, model?.variables[index]))),
  };
}

function runsOf(functions: readonly FunctionBinding[]): [namespace: string, names: string][] {
  const runs: [namespace: string, names: string][] = [];
  for (const { namespace, name } of functions) {
    const last = runs.at(-1);
    if (last?.[0] === namespace) last[1] += ` ${name}`;
    else runs.push([namespace, name]);
  }
  return runs;
}

function outlineVariable({ property }: VariableBinding, model: PropertyModel | undefined): VariableOutline {
  const typeName = (['bool', 'float', 'int', 'string'] as const).find((name) => SCALAR_TYPES[name] === property.type);
  const literal = model?.initialValue;
  return {
    name: property.name,
    isArray: property.isArray || undefined,
    isReadOnly: !('write' in property) || undefined,
    plain: typeName && literal !== undefined ? [typeName, property.type.toScript(literal)] : undefined,
  };
}

/** JSON leaves out a member that is undefined. */
function unlessEmpty<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
