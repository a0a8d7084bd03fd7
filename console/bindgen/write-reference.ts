/** Writes the script reference as Markdown. */
import { compareIgnoringCase } from '../runtime/value.js';
import { formatSignature, type ClassModel, type LayerModel, type PropertyModel, type SignatureModel } from './model.js';

export function writeReference(layers: ReadonlyMap<string, LayerModel>): string {
  const all = [...layers.values()];
  const functions = all.flatMap((layer) => layer.functions);
  const callbacks = all.flatMap((layer) => layer.callbacks);
  const classNames = new Set(all.flatMap((layer) => layer.classes.map(({ declaration }) => declaration.name)));
  const isGlobal = ({ namespace }: SignatureModel): boolean => !classNames.has(namespace);

  const classSection = ({ declaration: { name }, parent, doc, isAbstract, fields }: ClassModel): string[] => [
    `### ${name}`,
    [doc, parent && `Inherits [${parent}](#${parent.toLowerCase()}).`, isAbstract && 'Abstract.']
      .filter(Boolean)
      .join(' '),
    ...propertyTable('Field', fields),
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

  const sections = [...layers].flatMap(([name, layer]) => [
    `## ${name}`,
    ...signatureTable('Function', layer.functions.filter(isGlobal), false),
    ...signatureTable('Callback', layer.callbacks.filter(isGlobal), false),
    ...propertyTable('Variable', sortByName(layer.variables)),
    ...table(
      ['Enum', 'Words', 'Meaning'],
      sortByName(layer.enums).map(({ name, words, doc }) => [`\`${name}\``, words.join(', '), doc]),
    ),
    ...layer.classes
      .toSorted((a, b) => compareIgnoringCase(a.declaration.name, b.declaration.name))
      .flatMap(classSection),
  ]);
  const intro =
    "`npm run build` writes this page from the engine's doc comments. In a console, `help(name)` shows the same text. " +
    'A callback is a function that a script may define; a method callback takes its object first.';
  return `${['# Script reference', intro, ...sections].join('\n\n')}\n`;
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
