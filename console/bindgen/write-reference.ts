/** Writes the script reference as Markdown. */
import { compareIgnoringCase } from '../base/value.js';
import { formatSignature, type ClassModel, type LayerModel, type PropertyModel, type SignatureModel } from './model.js';

const INTRO =
  "`npm run build` writes these pages from the engine's doc comments. In a console, `help(name)` shows the same text. " +
  'A callback is a function that a script may define; a method callback takes its object first.';

/** Returns the pages by path: the index `reference.md`, and one in `reference/` for each layer that has bindings. */
export function writeReference(layers: ReadonlyMap<string, LayerModel>): Map<string, string> {
  const all = [...layers.values()];
  const functions = all.flatMap((layer) => layer.functions);
  const callbacks = all.flatMap((layer) => layer.callbacks);
  const mixins = all.flatMap((layer) => layer.mixins);
  const homes = new Map(
    [...layers].flatMap(([page, { classes }]) => classes.map((each) => [each.declaration.name, page])),
  );
  const isGlobal = ({ namespace }: SignatureModel): boolean => !homes.has(namespace);
  const linkTo = (name: string, folder: string = ''): string =>
    `[${name}](${folder}${homes.get(name) ?? ''}.md#${name.toLowerCase()})`;

  const classSection = ({ declaration: { name }, parent, doc, isAbstract, fields }: ClassModel): string[] => [
    `## ${name}`,
    [doc, parent && `Inherits ${linkTo(parent)}.`, isAbstract && 'Abstract.'].filter(Boolean).join(' '),
    ...propertyTable('Field', [
      ...fields,
      ...mixins.flatMap((mixin) => (mixin.target.name === name ? mixin.fields : [])),
    ]),
    ...signatureTable(
      'Method',
      functions.filter(({ namespace }) => namespace === name),
      true,
    ),
    ...signatureTable(
      'Callback',
      callbacks.filter(({ namespace }) => namespace === name),
      true,
    ),
  ];

  const sectionsOf = (layer: LayerModel): string[] => [
    ...signatureTable('Function', layer.functions.filter(isGlobal), false),
    ...signatureTable('Callback', layer.callbacks.filter(isGlobal), false),
    ...propertyTable('Variable', sortByName(layer.variables)),
    ...table(
      ['Enum', 'Words', 'Meaning'],
      sortByName(layer.enums).map(({ name, words, doc }) => [`\`${name}\``, words.join(', '), doc]),
    ),
    ...sortedClasses(layer).flatMap(classSection),
  ];

  const pages = new Map<string, string>();
  const rows: string[][] = [];
  for (const [name, layer] of layers) {
    const sections = sectionsOf(layer);
    if (sections.length === 0) continue;
    pages.set(`reference/${name}.md`, page(`Script reference: ${name}`, ['[All areas](../reference.md)', ...sections]));
    const classes = sortedClasses(layer).map(({ declaration }) => linkTo(declaration.name, 'reference/'));
    rows.push([`[${name}](reference/${name}.md)`, String(layer.functions.filter(isGlobal).length), classes.join(', ')]);
  }
  return pages.set('reference.md', page('Script reference', [INTRO, ...table(['Area', 'Functions', 'Classes'], rows)]));
}

function page(title: string, parts: readonly string[]): string {
  return `${[`# ${title}`, ...parts].join('\n\n')}\n`;
}

function sortedClasses({ classes }: LayerModel): ClassModel[] {
  return classes.toSorted((a, b) => compareIgnoringCase(a.declaration.name, b.declaration.name));
}

function sortByName<Item extends { name: string }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => compareIgnoringCase(a.name, b.name));
}

function signatureTable(heading: string, models: readonly SignatureModel[], omitNamespace: boolean): string[] {
  const rows = sortByName(models).map((model) => {
    return [`\`${formatSignature(omitNamespace ? { ...model, namespace: '' } : model)}\``, model.doc];
  });
  return table([heading, 'Meaning'], rows);
}

function propertyTable(heading: string, models: readonly PropertyModel[]): string[] {
  const rows = models.map(({ name, type, isArray, isWritable, doc }) => {
    return [`\`${name}${isArray ? '[]' : ''}\``, type.name, isWritable || isArray ? doc : `${doc} Read-only.`];
  });
  return table([heading, 'Type', 'Meaning'], rows);
}

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const lines = [headings, headings.map(() => '---'), ...rows].map((cells) => {
    return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  });
  return rows.length > 0 ? [lines.join('\n')] : [];
}
