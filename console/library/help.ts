/** The text of `help` and `dump`, built from the bindings and from scripts' `///` comments. */
import type { CallbackBinding, PropertyBinding } from '../runtime/bindings.js';
import { quote } from '../base/escapes.js';
import type { Definition } from '../runtime/functions.js';
import type { Namespace } from '../runtime/namespace.js';
import { suggest } from '../base/suggestions.js';
import { compareIgnoringCase, textEquals, toText } from '../base/value.js';
import type { ScriptConsole } from '../script-console.js';
import type { SimObject } from '../sim/sim-object.js';

interface Topic {
  /** The name that `help` looks up. */
  readonly name: string;
  readonly heading: string;
  readonly doc: string;
}

const INDENT = '  ';
const MAX_MATCHES = 40;

function functionTopic({ qualifiedName, signature, doc }: Definition): Topic {
  return { name: qualifiedName, heading: signature, doc };
}

function callbackTopic({ namespace, name, signature, doc }: CallbackBinding): Topic {
  return { name: namespace ? `${namespace}::${name}` : name, heading: `${signature} (callback)`, doc };
}

function propertyTopic({ name, type, isArray, doc }: PropertyBinding<never>, owner: string = ''): Topic {
  return { name: owner ? `${owner}::${name}` : name, heading: `${type.name} ${name}${isArray ? '[]' : ''}`, doc };
}

function sorted(topics: readonly Topic[]): Topic[] {
  return topics.toSorted((a, b) => compareIgnoringCase(a.name, b.name));
}

function describe({ heading, doc }: Topic, withDoc: boolean = true): string[] {
  return [heading, ...(withDoc && doc ? indent(doc.split('\n')) : [])];
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => INDENT + line);
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`${title}:`, ...indent(lines)] : [];
}

function print(console: ScriptConsole, lines: readonly string[]): void {
  for (const line of lines) console.log.info('script', line);
}

/** A namespace's own members, without inherited ones. */
function membersOf(console: ScriptConsole, namespace: Namespace): Topic[] {
  const callbacks = console.bindings.flatMap((layer) => layer.callbacks);
  return [
    ...sorted(
      console.classes.find(namespace.name)?.binding.fields.map((field) => propertyTopic(field, namespace.name)) ?? [],
    ),
    ...sorted(namespace.definitions().map(functionTopic)),
    ...sorted(callbacks.filter((callback) => textEquals(callback.namespace, namespace.name)).map(callbackTopic)),
  ];
}

function describeNamespace(console: ScriptConsole, namespace: Namespace): string[] {
  const heading = namespace
    .chain()
    .map(({ name }) => name)
    .join(' > ');
  const doc = console.classes.find(namespace.name)?.binding.doc ?? '';
  return [
    ...describe({ name: '', heading, doc }),
    ...indent(membersOf(console, namespace).flatMap((topic) => describe(topic))),
  ];
}

/**
 * Prints the description of a function, a class, "Class::member" or a variable. For other text, lists the names that
 * contain it.
 * @script
 */
export function help(console: ScriptConsole, topic: string = ''): void {
  if (!topic) {
    print(console, [
      'help("name") describes a function, class, Class::member or $variable.',
      'object.dump() lists what an object has.',
    ]);
    return;
  }
  const { namespaces } = console;
  const namespace = namespaces.find(topic);
  const variables = console.bindings.flatMap((layer) => layer.variables.map(({ property }) => propertyTopic(property)));
  const topics = [...namespaces.all().flatMap((level) => membersOf(console, level)), ...variables];
  const [owner = '', member] = topic.split(/::|\./, 2);
  const inherited =
    member === undefined ? [] : (namespaces.find(owner)?.chain() ?? []).map(({ name }) => `${name}::${member}`);
  const exact = [topic, ...inherited].flatMap((name) => topics.filter((other) => textEquals(other.name, name)))[0];
  if (exact ?? namespace) {
    print(console, [...(exact ? describe(exact) : []), ...(namespace ? describeNamespace(console, namespace) : [])]);
    return;
  }

  const names = [...topics, ...console.classes.all()].map(({ name }) => name);
  const matches = names.filter((name) => name.toLowerCase().includes(topic.toLowerCase())).sort(compareIgnoringCase);
  const shown = [
    ...matches.slice(0, MAX_MATCHES),
    ...(matches.length > MAX_MATCHES ? [`... ${matches.length - MAX_MATCHES} more`] : []),
  ];
  print(
    console,
    matches.length > 0
      ? section(`Names that hold ${quote(topic)}`, shown)
      : [`There is no help on ${quote(topic)}${suggest(topic, names)}`],
  );
}

/** Prints every global function, with its description. @script */
export function dumpConsoleFunctions(
  console: ScriptConsole,
  ofScripts: boolean = true,
  ofEngine: boolean = true,
): void {
  const definitions = console.namespaces.global
    .definitions()
    .filter(({ isNative }) => (isNative ? ofEngine : ofScripts));
  print(
    console,
    sorted(definitions.map(functionTopic)).flatMap((topic) => describe(topic)),
  );
}

/** Prints every class, with its fields, methods and callbacks. @script */
export function dumpConsoleClasses(console: ScriptConsole, ofScripts: boolean = true, ofEngine: boolean = true): void {
  const chosen = console.namespaces
    .all()
    .filter(({ name, isClass, functions }) => (isClass ? ofEngine : ofScripts && name && functions));
  print(
    console,
    chosen
      .sort((a, b) => compareIgnoringCase(a.name, b.name))
      .flatMap((namespace) => describeNamespace(console, namespace)),
  );
}

/** The methods that a call on the object would find. */
export function methodsOf({ namespace }: SimObject): Definition[] {
  const all = namespace.chain().flatMap((level) => level.definitions());
  const found = all.filter((definition) => namespace.lookup(definition.name.toLowerCase()) === definition);
  return found.sort((a, b) => compareIgnoringCase(a.name, b.name));
}

/**
 * Prints the object's fields with their values, and its methods. `detailed` adds their descriptions.
 * @script SimObject::dump
 */
export function dumpObject(object: SimObject, detailed: boolean = false): void {
  const fields = [...object.classInfo.fields.values()].flatMap((field) => {
    const values = Array.from({ length: field.length(object) }, (_, index) => quote(toText(field.read(object, index))));
    const topic = propertyTopic(field);
    return describe({ ...topic, heading: `${topic.heading} = ${values.join(', ')}` }, detailed);
  });
  print(object.console, [
    object.describe(),
    ...section('Fields', fields),
    ...section(
      'Dynamic fields',
      object.dynamicFields.list().map(({ name, value }) => `${name} = ${quote(toText(value))}`),
    ),
    ...section(
      'Methods',
      methodsOf(object).flatMap((method) => describe(functionTopic(method), detailed)),
    ),
  ]);
}
