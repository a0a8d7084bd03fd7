/** The syntax tree that `grammar.peggy` builds. */

/** Offsets into the source. */
export interface Span {
  /** The node's first character, with any parentheses around it. */
  readonly start: number;
  /** Just past its last character. White space and comments after it are left out. */
  readonly end: number;
  /** Where messages about it point: for `%a.b()`, at `b`. */
  readonly at: number;
}

export function spanOf({ start, end, at }: Span): Span {
  return { start, end, at };
}

interface Node<Kind extends string> extends Span {
  readonly kind: Kind;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** A number, a string or a bare word. */
export interface Literal extends Node<'literal'> {
  readonly value: string | number;
}

/** A string in single quotes. */
export interface TaggedString extends Node<'tag'> {
  readonly text: string;
}

export interface Variable extends Node<'variable'> {
  /** With its `%` or `$`. */
  readonly name: string;
  readonly indices: readonly Expression[];
}

/** Its span covers the name alone. */
export interface Parameter extends Variable {
  /** Evaluated on each call that leaves the argument out. */
  readonly defaultValue: Expression | undefined;
}

export interface Field extends Node<'field'> {
  readonly object: Expression;
  readonly name: string;
  readonly indices: readonly Expression[];
}

/** `set->name` or `set-->name`. */
export interface Child extends Node<'child'> {
  readonly object: Expression;
  readonly name: Expression;
  readonly recursive: boolean;
}

export interface Call extends Node<'call'> {
  readonly namespace: string | undefined;
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface MethodCall extends Node<'methodCall'> {
  readonly object: Expression;
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface Unary extends Node<'unary'> {
  readonly operator: '-' | '!' | '~';
  readonly operand: Expression;
}

/** An operator on numbers. Its right operand is evaluated first. */
export interface Binary extends Node<'binary'> {
  readonly operator: ArithmeticOperator | ComparisonOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Logical extends Node<'logical'> {
  readonly operator: '&&' | '||';
  readonly operands: Expression[];
}

/** A run of `@`, `SPC`, `TAB` and `NL`. `separators[i]` stands after `parts[i]`. */
export interface Concatenation extends Node<'concatenation'> {
  readonly parts: Expression[];
  readonly separators: string[];
}

export interface TextComparison extends Node<'textComparison'> {
  readonly negated: boolean;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Conditional extends Node<'conditional'> {
  readonly test: Expression;
  readonly then: Expression;
  readonly otherwise: Expression;
}

/** `=`, or a compound assignment such as `+=`. `x++` is `x += 1`, and yields the new value. */
export interface Assignment extends Node<'assignment'> {
  readonly target: Variable | Field;
  readonly operator: ArithmeticOperator | undefined;
  readonly value: Expression;
  /** The rest of `object.field = { a, b, c }`, which Torque neither evaluates nor stores. */
  readonly ignored: readonly Expression[];
}

export interface Assertion extends Node<'assertion'> {
  readonly test: Expression;
  readonly message: string | undefined;
}

export interface FieldInitializer extends Node<'fieldInitializer'> {
  readonly type: string | undefined;
  readonly name: string;
  readonly indices: readonly Expression[];
  readonly value: Expression;
}

export interface ObjectDeclaration extends Node<'object'> {
  readonly keyword: 'new' | 'singleton' | 'datablock';
  readonly className: Expression;
  readonly name: Expression | undefined;
  /** `new Class([name])` sets the internal name instead. */
  readonly isInternalName: boolean;
  readonly copySource: string | undefined;
  readonly args: readonly Expression[];
  readonly fields: readonly FieldInitializer[];
  readonly children: readonly ObjectDeclaration[];
}

export interface AnonymousFunction extends Node<'anonymousFunction'> {
  readonly parameters: readonly Parameter[];
  readonly body: readonly Statement[];
}

export type Expression =
  | Literal
  | TaggedString
  | Variable
  | Field
  | Child
  | Call
  | MethodCall
  | Unary
  | Binary
  | Logical
  | Concatenation
  | TextComparison
  | Conditional
  | Assignment
  | Assertion
  | ObjectDeclaration
  | AnonymousFunction;

export interface ExpressionStatement extends Node<'expression'> {
  readonly expression: Expression;
}

export interface Branch {
  readonly test: Expression;
  readonly body: readonly Statement[];
}

/** An `if` with all of its `else if`s, flat, so that a long chain is not deep. */
export interface If extends Node<'if'> {
  readonly branches: readonly Branch[];
  readonly otherwise: readonly Statement[];
}

export interface Case {
  readonly values: readonly Expression[];
  readonly body: readonly Statement[];
}

export interface Switch extends Node<'switch'> {
  readonly comparesText: boolean;
  readonly subject: Expression;
  readonly cases: readonly Case[];
  readonly otherwise: readonly Statement[];
}

/** `for`, `while` and `do`. */
export interface Loop extends Node<'loop'> {
  readonly init: Expression | undefined;
  readonly test: Expression | undefined;
  readonly step: Expression | undefined;
  readonly testsLast: boolean;
  readonly body: readonly Statement[];
}

export interface Foreach extends Node<'foreach'> {
  readonly overWords: boolean;
  readonly variable: Variable;
  readonly collection: Expression;
  readonly body: readonly Statement[];
}

export type Jump = Node<'break' | 'continue'>;

export interface Return extends Node<'return'> {
  readonly value: Expression | undefined;
}

export interface FunctionDeclaration extends Node<'function'> {
  readonly namespace: string | undefined;
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly body: readonly Statement[];
}

export interface PackageDeclaration extends Node<'package'> {
  readonly name: string;
  readonly functions: readonly FunctionDeclaration[];
}

/** The grammar allows functions and packages at the top level only. */
export type Statement =
  ExpressionStatement | If | Switch | Loop | Foreach | Jump | Return | FunctionDeclaration | PackageDeclaration;

export type SyntaxNode = Statement | Expression | FieldInitializer;
