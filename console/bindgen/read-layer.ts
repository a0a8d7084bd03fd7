/**
 * Collects the declarations tagged `@script`. The words after the tag are names for scripts, where they differ from
 * the TypeScript name, and the flags `transient`, `replicated`, `observed` and `global`. See docs/bindings.md.
 */
import {
  Node,
  type ClassDeclaration,
  type EnumDeclaration,
  type FunctionDeclaration,
  type GetAccessorDeclaration,
  type MethodDeclaration,
  type ParameterDeclaration,
  type PropertyDeclaration,
  type SourceFile,
} from 'ts-morph';
import type {
  CallbackModel,
  ClassModel,
  EnumModel,
  FunctionModel,
  Import,
  LayerModel,
  MixinModel,
  ParameterModel,
  PropertyModel,
} from './model.js';
import { declarationOf, importOf, readReturnType, readService, readType } from './read-types.js';
import { BindingError, readDoc, readTag, type Documented } from './tags.js';

const FLAGS = ['transient', 'replicated', 'observed', 'global'];
const CALLBACK_SUFFIX = /Callback$/;

export function readLayer(files: readonly SourceFile[]): LayerModel {
  const layer: LayerModel = { functions: [], callbacks: [], classes: [], mixins: [], variables: [], enums: [] };
  for (const file of files) {
    layer.functions.push(...file.getFunctions().filter(isTagged).flatMap(readFreeFunction));
    layer.enums.push(...file.getEnums().filter(isTagged).map(readEnum));
    for (const declaration of file.getClasses()) readClass(declaration, layer);
  }
  layer.classes.sort((a, b) => a.depth - b.depth);
  return layer;
}

function isTagged(node: Documented): boolean {
  return readTag(node, 'script') !== undefined;
}

function hasFlag(node: Documented, flag: string): boolean {
  return readTag(node, 'script')?.includes(flag) ?? false;
}

function scriptNames(node: Documented, fallback: string): string[] {
  const names = readTag(node, 'script')?.filter((word) => !FLAGS.includes(word)) ?? [];
  return names.length > 0 ? names : [fallback];
}

function readEnum(declaration: EnumDeclaration): EnumModel {
  const words = declaration.getMembers().map((member) => {
    const initializer = member.getInitializer();
    if (Node.isStringLiteral(initializer)) return initializer.getLiteralText();
    throw new BindingError(member, 'the value of a member must be the word that scripts use for it');
  });
  return { name: declaration.getName(), doc: readDoc(declaration), words };
}

function readParameter(parameter: ParameterDeclaration): ParameterModel {
  const name = Node.isIdentifier(parameter.getNameNode()) ? parameter.getName().replace(/^_/, '') : 'value';
  const annotation = parameter.getTypeNode();
  if (parameter.isRestParameter() && Node.isArrayTypeNode(annotation)) {
    return { name, type: readType(parameter, annotation.getElementTypeNode()), arity: 'rest', defaultText: undefined };
  }
  const arity = parameter.isOptional() ? 'optional' : 'required';
  return {
    name,
    type: readType(parameter, annotation),
    arity,
    defaultText: describeDefault(parameter.getInitializer()),
  };
}

/** A parameter's default value as a script would write it, if it is a literal. */
function describeDefault(initializer: Node | undefined): string | undefined {
  if (Node.isStringLiteral(initializer)) return JSON.stringify(initializer.getLiteralText());
  const text = initializer?.getText() ?? '';
  return /^(-?[\d.]+|true|false)$/.test(text) ? text : undefined;
}

/** `Class::name` makes a free function a method, if its first argument is of that class. */
function readFreeFunction(declaration: FunctionDeclaration): FunctionModel[] {
  const target = importOf(declaration);
  const all = declaration.getParameters();
  const firstArgument = all.findIndex((parameter) => !readService(parameter.getTypeNode()));
  const services = all
    .slice(0, firstArgument < 0 ? undefined : firstArgument)
    .flatMap((parameter) => readService(parameter.getTypeNode()) ?? []);
  const parameters = all.slice(services.length).map(readParameter);
  const common = {
    target,
    services,
    doc: readDoc(declaration),
    returns: readReturnType(declaration, declaration.getReturnTypeNode()),
  };

  return scriptNames(declaration, target.name).map((qualified) => {
    const [name = '', namespace = ''] = qualified.split('::').reverse();
    const self =
      parameters[0]?.type.kind === 'object' && parameters[0].type.name === namespace ? parameters[0].type : undefined;
    return { ...common, namespace, name, self, parameters: parameters.slice(self ? 1 : 0) };
  });
}

function readClass(declaration: ClassDeclaration, layer: LayerModel): void {
  const members = [...declaration.getProperties(), ...declaration.getGetAccessors(), ...declaration.getMethods()]
    .filter(isTagged)
    .sort((a, b) => a.getPos() - b.getPos());
  const header = isTagged(declaration) ? readClassHeader(declaration) : undefined;
  const target = readTag(declaration, 'mixin') && targetOfMixin(declaration);
  const mixin: MixinModel | undefined = target && {
    declaration: importOf(declaration),
    target: importOf(target),
    fields: [],
  };
  const model = header ?? mixin;
  if (header) layer.classes.push(header);
  if (mixin) layer.mixins.push(mixin);
  if (members[0] && !model && !readTag(declaration, 'service')) {
    throw new BindingError(members[0], 'a tagged member needs a class that is tagged @script, @service or @mixin');
  }

  const isDataBlock =
    model !== undefined && ancestorsOf(target ?? declaration).some((base) => base.getName() === 'SimDataBlock');
  for (const member of members) {
    const owner = mixin?.target ?? importOf(declaration);
    if (Node.isMethodDeclaration(member)) layer.functions.push(...readMethod(member, owner, model !== undefined));
    else if (Node.isPropertyDeclaration(member) && member.hasDeclareKeyword())
      layer.callbacks.push(readCallback(member, owner));
    else (model?.fields ?? layer.variables).push(...readProperty(member, owner, model !== undefined, isDataBlock));
  }
}

function readClassHeader(declaration: ClassDeclaration): ClassModel {
  const ancestors = ancestorsOf(declaration);
  if ((ancestors.at(-1) ?? declaration).getName() !== 'SimObject') {
    throw new BindingError(declaration, 'a class that scripts can see must extend SimObject');
  }
  return {
    declaration: importOf(declaration),
    parent: ancestors[0]?.getName(),
    depth: ancestors.length,
    doc: readDoc(declaration),
    isAbstract: declaration.isAbstract(),
    fields: [],
  };
}

/** A mixin's target: the tagged class that extends it in a `declare module` block of the same file. */
function targetOfMixin(declaration: ClassDeclaration): ClassDeclaration {
  const mixin = importOf(declaration);
  const target = declaration
    .getSourceFile()
    .getModules()
    .flatMap((block) => block.getInterfaces())
    .filter((merged) => merged.getExtends().some((base) => base.getText() === mixin.name))
    .map((merged) => declarationOf(merged.getNameNode()))
    .find((merged): merged is ClassDeclaration => Node.isClassDeclaration(merged) && isTagged(merged));
  if (!target)
    throw new BindingError(
      declaration,
      `a mixin needs "declare module '…' { interface Target extends ${mixin.name} {} }"`,
    );
  return target;
}

/** The tagged ancestors, nearest first. */
function ancestorsOf(declaration: ClassDeclaration): ClassDeclaration[] {
  const name = declaration.getExtends()?.getExpression();
  const base = name && declarationOf(name);
  if (!Node.isClassDeclaration(base)) return [];
  return isTagged(base) ? [base, ...ancestorsOf(base)] : ancestorsOf(base);
}

/** A method of a service is a global function. */
function readMethod(method: MethodDeclaration, owner: Import, isObject: boolean): FunctionModel[] {
  const names = scriptNames(method, method.getName());
  if (names.some((name) => name.includes('::')))
    throw new BindingError(method, 'only a free function can name a namespace');
  return names.map((name) => ({
    namespace: isObject ? owner.name : '',
    name,
    doc: readDoc(method),
    target: { member: method.getName() },
    services: isObject ? [] : [owner],
    self: isObject ? { kind: 'object', name: owner.name, declaration: owner, isOptional: false } : undefined,
    parameters: method
      .getParameters()
      .filter((parameter) => parameter.getName() !== 'this')
      .map(readParameter),
    returns: readReturnType(method, method.getReturnTypeNode()),
  }));
}

function readCallback(property: PropertyDeclaration, owner: Import): CallbackModel {
  const member = property.getName();
  const signature = property.getTypeNode();
  if (!Node.isFunctionTypeNode(signature) || !member.endsWith('Callback')) {
    throw new BindingError(property, 'a callback is declared as "declare readonly nameCallback: (...) => ..."');
  }
  return {
    namespace: hasFlag(property, 'global') ? '' : owner.name,
    name: member.replace(CALLBACK_SUFFIX, ''),
    doc: readDoc(property),
    owner,
    member,
    parameters: signature.getParameters().map(readParameter),
    returns: readReturnType(property, signature.getReturnTypeNode()),
  };
}

/** A property of a service is a global variable. Names after the first are aliases. */
function readProperty(
  node: PropertyDeclaration | GetAccessorDeclaration,
  owner: Import,
  isField: boolean,
  isDataBlock: boolean,
): PropertyModel[] {
  const isAccessor = Node.isGetAccessorDeclaration(node);
  const annotation = isAccessor ? node.getReturnTypeNode() : node.getTypeNode();
  const isArray = Node.isArrayTypeNode(annotation);
  const type = readType(node, isArray ? annotation.getElementTypeNode() : annotation);
  const isWritable = isAccessor ? node.getSetAccessor() !== undefined : !node.isReadonly();
  const isSent = hasFlag(node, 'replicated') || (isDataBlock && !hasFlag(node, 'transient'));
  const isObserved = isField && isWritable && (isSent || hasFlag(node, 'observed'));
  return scriptNames(node, node.getName()).map((name, index, [mainName = '']) => {
    if (name.startsWith('$') === isField)
      throw new BindingError(node, 'a variable\'s name starts with "$", and a field\'s does not');
    if (!isField && /\d$/.test(name))
      throw new BindingError(node, 'a variable that ends in a digit is an element; bind the array');
    const doc = index === 0 ? readDoc(node) : `Another name for \`${mainName}\`.`;
    return {
      name,
      doc,
      owner,
      member: node.getName(),
      type,
      isArray,
      isWritable,
      isTransient: index > 0 || hasFlag(node, 'transient'),
      isReplicated: index === 0 && hasFlag(node, 'replicated'),
      isObserved: index === 0 && isObserved,
      initialValue: isAccessor ? undefined : literalOf(node.getInitializer()),
    };
  });
}

function literalOf(node: Node | undefined): string | number | boolean | undefined {
  const isBoolean = Node.isTrueLiteral(node) || Node.isFalseLiteral(node);
  return isBoolean || Node.isNumericLiteral(node) || Node.isStringLiteral(node) ? node.getLiteralValue() : undefined;
}
