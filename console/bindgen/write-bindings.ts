/** Writes a layer's bindings as TypeScript, which the compiler then checks against the source that they call. */
import { dirname, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  formatSignature,
  type CallbackModel,
  type ClassModel,
  type FunctionModel,
  type Import,
  type LayerModel,
  type PropertyModel,
  type SignatureModel,
  type TypeModel,
} from './model.js';
import { PLAIN_TYPES_FILE, SCRIPT_TYPES_FILE } from './read-types.js';

const BINDINGS_FILE = fileURLToPath(new URL('../runtime/bindings.ts', import.meta.url));
const VALUE_FILE = fileURLToPath(new URL('../base/value.ts', import.meta.url));
export const MIX_IN: Import = { name: 'mixIn', file: fileURLToPath(new URL('../runtime/mixin.ts', import.meta.url)) };

/** @param library For a folder outside the engine: the package from which to import everything outside the folder. */
export function writeBindings(layer: LayerModel, outputFile: string, library?: string): string {
  return new BindingWriter(outputFile, library).write(layer);
}

export function relativeSpecifier(importer: string, file: string): string {
  const path = relative(dirname(importer), file).replaceAll('\\', '/').replace(/\.ts$/, '.js');
  return path.startsWith('../') ? path : `./${path}`;
}

/** Used to skip converters that change nothing. In unoptimized code, the call would cost more than the work. */
function isNamed(type: TypeModel, ...converters: string[]): boolean {
  return type.kind === 'value' && type.converter.file === PLAIN_TYPES_FILE && converters.includes(type.converter.name);
}

class BindingWriter {
  /** The local name of each import, by file and name. Every one is renamed, so none can clash. */
  private readonly imports = new Map<string, { readonly local: string; readonly statement: string }>();
  private readonly converters = new Map<string, string>();

  constructor(
    private readonly outputFile: string,
    private readonly library: string | undefined,
  ) {}

  write({ functions, callbacks, classes, mixins, variables }: LayerModel): string {
    const list = (items: string[]): string => `[\n${items.map((item) => `    ${item},\n`).join('')}  ]`;
    const body = [
      ...mixins.map(
        ({ target, declaration }) => `${this.useSupport(MIX_IN)}(${this.use(target)}, ${this.use(declaration)});`,
      ),
      ...callbacks.map((callback, index) => this.callbackImplementation(callback, `slot${index}`)),
      'export const bindings: Bindings = {',
      `  functions: ${list(functions.map((model) => this.functionBinding(model)))},`,
      `  classes: ${list(classes.map((model) => this.classBinding(model)))},`,
      `  mixins: ${list(mixins.map(({ target, fields }) => `{ target: ${this.use(target)}, fields: [${fields.map((field) => this.property(field)).join(', ')}] }`))},`,
      `  variables: ${list(variables.map((model) => `{ service: ${this.use(model.owner)}, property: ${this.property(model)} }`))},`,
      `  callbacks: ${list(callbacks.map((model) => `{ ${description(model)} }`))},`,
      '};',
    ];
    return [
      '// Generated from the declarations tagged @script. Do not edit.',
      `import type { Bindings } from '${this.specifier(BINDINGS_FILE)}';`,
      `import type { Value } from '${this.specifier(VALUE_FILE)}';`,
      ...Array.from(this.imports.values(), ({ statement }) => statement),
      ...Array.from(this.converters, ([name, initializer]) => `const ${name} = ${initializer};`),
      ...body,
      '',
    ].join('\n');
  }

  private specifier(file: string): string {
    const path = relativeSpecifier(this.outputFile, file);
    return this.library && /^\.\.\/|\/node_modules\//.test(path) ? this.library : path;
  }

  private use({ name, file }: Import): string {
    const key = `${file}#${name}`;
    const local = this.imports.get(key)?.local ?? `${name}$${this.imports.size}`;
    this.imports.set(key, { local, statement: `import { ${name} as ${local} } from '${this.specifier(file)}';` });
    return local;
  }

  /** A helper or a converter. The library exports its own only as members of `bindingSupport`. */
  private useSupport(support: Import): string {
    if (this.specifier(support.file) !== this.library) return this.use(support);
    return `${this.use({ name: 'bindingSupport', file: BINDINGS_FILE })}.${support.name}`;
  }

  private converter(type: TypeModel): string {
    if (type.kind === 'value') return this.useSupport(type.converter);
    const factory = (name: string): string => this.useSupport({ name, file: SCRIPT_TYPES_FILE });
    const declare = (name: string, initializer: string): string => {
      this.converters.set(name, initializer);
      return name;
    };
    const declaration = this.use(type.declaration);
    const required = declare(`${declaration}Type`, `${factory(`${type.kind}Type`)}('${type.name}', ${declaration})`);
    const isOptional = type.kind === 'object' && type.isOptional;
    return isOptional ? declare(`${declaration}OptionalType`, `${factory('optionalType')}(${required})`) : required;
  }

  private toScript(type: TypeModel, native: string): string {
    return isNamed(type, 'textType', 'floatType', 'intType', 'anyType')
      ? native
      : `${this.converter(type)}.toScript(${native})`;
  }

  /** The wrapper takes one argument more than it needs, to notice too many without building an array. */
  private functionBinding(model: FunctionModel): string {
    const { services, self, target, returns } = model;
    const parameters = [...(self ? [{ type: self, arity: 'required' } as const] : []), ...model.parameters];
    const minArgs = parameters.filter(({ arity }) => arity === 'required').length;
    const hasRest = parameters.at(-1)?.arity === 'rest';
    const declared = parameters.map(({ arity }, index) =>
      arity === 'rest' ? `...a${index}: Value[]` : `a${index}?: Value`,
    );
    const miscounts = parameters.slice(0, minArgs).map((_, index) => `a${index} === undefined`);
    if (!hasRest) {
      declared.push('extra?: Value');
      miscounts.push('extra !== undefined');
    }

    const args = parameters.map(({ type, arity }, index) => {
      const convert = (value: string): string => `${this.converter(type)}.fromScript(${value}, console)`;
      if (arity === 'rest')
        return isNamed(type, 'anyType') ? `...a${index}` : `...a${index}.map((value) => ${convert('value')})`;
      return arity === 'optional'
        ? `a${index} === undefined ? undefined : ${convert(`a${index}`)}`
        : convert(`a${index}`);
    });
    const operands = [...services.map((_, index) => `s${index}`), ...args];
    const call = 'member' in target ? `${operands.shift() ?? ''}.${target.member}` : this.use(target);
    // Only a function with an object or a service can call into scripts, so only it must check for an abort.
    const mayRunScripts = services.length > 0 || parameters.some(({ type }) => type.kind === 'object');
    const failure = returns && ['bool', 'int', 'float'].includes(returns.name) ? '0' : "''";
    const readsLocals = services.some(({ name }) => name === 'CallerLocals');

    return `{
      ${description(model)},
      minArgs: ${minArgs}, maxArgs: ${hasRest ? Infinity : parameters.length}, readsLocals: ${String(readsLocals)},
      bind(call) {
        const { console } = call;
        ${services.map((service, index) => `const s${index} = console.service(${this.use(service)});`).join(' ')}
        return (${declared.join(', ')}) => {
          ${miscounts.length > 0 ? `if (${miscounts.join(' || ')}) return call.misuse();` : ''}
          try {
            ${returns ? 'const result = ' : ''}${call}(${operands.join(', ')});
            ${mayRunScripts ? 'if (console.stack.isAborting) console.stack.resumeAbort();' : ''}
            return ${returns ? this.toScript(returns, 'result') : "''"};
          } catch (error) {
            return call.fail(error, ${failure});
          }
        };
      },
    }`;
  }

  private callbackImplementation(
    { namespace, name, owner, member, parameters, returns }: CallbackModel,
    slot: string,
  ): string {
    const declared = parameters.map(({ arity }, index) => (arity === 'rest' ? `...a${index}` : `a${index}`));
    const args = parameters.map(({ type, arity }, index) => {
      return arity === 'rest'
        ? `...a${index}.map((value) => ${this.toScript(type, 'value')})`
        : this.toScript(type, `a${index}`);
    });
    if (namespace) this.converters.set(slot, `${this.useSupport({ name: 'takeCallbackSlot', file: BINDINGS_FILE })}()`);
    const call = namespace
      ? `fn ? this.console.invoke(fn, [${['this.id', ...args].join(', ')}]) : ''`
      : `this.console.call(${[`'${name}'`, ...args].join(', ')})`;
    const type = this.use(owner);
    const lookup = `const fn = this.isRegistered && (this.namespace.callbacks?.[${slot}] ?? this.console.namespaces.findCallback(this.namespace, '${name.toLowerCase()}', ${slot}));`;
    return `Object.assign(${type}.prototype, {
  ${member}(this: ${type}, ${declared.join(', ')}) {
    ${namespace && lookup}
    ${returns ? `return ${this.converter(returns)}.fromScript(${call}, this.console)` : call};
  },
} satisfies Pick<${type}, '${member}'>);`;
  }

  private classBinding({ declaration, parent, doc, isAbstract, fields }: ClassModel): string {
    const header = `name: '${declaration.name}', parent: ${parent ? `'${parent}'` : 'undefined'}, doc: ${JSON.stringify(doc)}`;
    const list = fields.map((field) => `\n      ${this.property(field)},`).join('');
    return `{ ${header}, type: ${this.use(declaration)}, isAbstract: ${String(isAbstract)}, fields: [${list}] }`;
  }

  private property(model: PropertyModel): string {
    const { name, doc, owner, member, type, isArray, isWritable, isTransient, isReplicated, isObserved } = model;
    const args = [
      JSON.stringify({ name, doc, isTransient, isReplicated, observedMember: isObserved ? member : undefined }),
      this.converter(type),
      `(owner: ${this.use(owner)}) => owner.${member}`,
    ];
    if (isWritable && !isArray) args.push(`(owner, value) => { owner.${member} = value; }`);
    return `${this.useSupport({ name: isArray ? 'arrayProperty' : 'property', file: BINDINGS_FILE })}(${args.join(', ')})`;
  }
}

function description(model: SignatureModel): string {
  const { namespace, name, doc } = model;
  return JSON.stringify({ namespace, name, signature: formatSignature(model), doc }).slice(1, -1);
}
