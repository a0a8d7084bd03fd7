/** The model that the generator reads from tagged source. Bindings and the reference are written from it. */

/** A name that generated code imports. */
export interface Import {
  readonly name: string;
  readonly file: string;
}

export type TypeModel = { readonly name: string } & (
  | { readonly kind: 'value'; readonly converter: Import }
  | { readonly kind: 'enum'; readonly declaration: Import }
  | { readonly kind: 'object'; readonly declaration: Import; readonly isOptional: boolean }
);

export interface ParameterModel {
  readonly name: string;
  readonly type: TypeModel;
  readonly arity: 'required' | 'optional' | 'rest';
  readonly defaultText: string | undefined;
}

export interface SignatureModel {
  /** Empty for a global function. */
  readonly namespace: string;
  readonly name: string;
  readonly doc: string;
  /** The arguments that a script passes: not the services, and not a method's object. */
  readonly parameters: readonly ParameterModel[];
  readonly returns: TypeModel | undefined;
}

export interface FunctionModel extends SignatureModel {
  /** Supplied by the console, ahead of the script's arguments. */
  readonly services: readonly Import[];
  /** The type of the object, if scripts call it as a method. */
  readonly self: TypeModel | undefined;
  /** A free function, a method of `self`, or a method of the first service. */
  readonly target: Import | { readonly member: string };
}

export interface CallbackModel extends SignatureModel {
  readonly owner: Import;
  readonly member: string;
}

export interface PropertyModel {
  readonly name: string;
  readonly doc: string;
  readonly owner: Import;
  readonly member: string;
  readonly type: TypeModel;
  readonly isArray: boolean;
  readonly isWritable: boolean;
  readonly isTransient: boolean;
  readonly isReplicated: boolean;
  /** Whether assigning it in TypeScript calls `onFieldChanged`. */
  readonly isObserved: boolean;
  /** The initial value, if the field's initializer is a literal. */
  readonly initialValue: string | number | boolean | undefined;
}

export interface ClassModel {
  readonly declaration: Import;
  readonly parent: string | undefined;
  /** The number of the class's tagged ancestors. */
  readonly depth: number;
  readonly doc: string;
  readonly isAbstract: boolean;
  readonly fields: PropertyModel[];
}

/** A class whose members are added to `target`, a tagged class of a lower layer. */
export interface MixinModel {
  readonly declaration: Import;
  readonly target: Import;
  readonly fields: PropertyModel[];
}

export interface EnumModel {
  readonly name: string;
  readonly doc: string;
  readonly words: readonly string[];
}

/** Everything tagged in one top-level folder, or in one feature. */
export interface LayerModel {
  readonly functions: FunctionModel[];
  readonly callbacks: CallbackModel[];
  readonly classes: ClassModel[];
  readonly mixins: MixinModel[];
  readonly variables: PropertyModel[];
  readonly enums: EnumModel[];
}

/** A signature as help, usage messages and the reference show it: `string getWord(string text, int index)`. */
export function formatSignature({ namespace, name, parameters, returns }: SignatureModel): string {
  const list = parameters.map(({ name, type, arity, defaultText }) => {
    if (arity === 'rest') return `${type.name} ${name}...`;
    if (defaultText !== undefined) return `${type.name} ${name} = ${defaultText}`;
    return arity === 'optional' ? `[${type.name} ${name}]` : `${type.name} ${name}`;
  });
  return `${returns?.name ?? 'void'} ${namespace ? `${namespace}::` : ''}${name}(${list.join(', ')})`;
}
