/** Fragments of generated JavaScript, and the conversions between their static types. */
import { toNumber, toNumbers, toText } from '../base/value.js';

/** `int` is a signed 32-bit number; `value` is anything a script can hold. */
export type CodeType = 'int' | 'number' | 'boolean' | 'text' | 'value';

export interface Code {
  /** Has the precedence of a call, so it needs no parentheses as an operand. */
  readonly js: string;
  readonly type: CodeType;
  /** Whether running it can change what other code reads, or move the frame's position. */
  readonly hasEffects: boolean;
  /** Set when the value is known at compile time. */
  readonly constant?: string | number;
}

export function code(type: CodeType, js: string, ...parts: readonly Code[]): Code {
  return { js, type, hasEffects: anyEffects(parts) };
}

export function effect(type: CodeType, js: string): Code {
  return { js, type, hasEffects: true };
}

export function anyEffects(parts: readonly Code[]): boolean {
  return parts.some((part) => part.hasEffects);
}

/** The one way in which a script's own text gets into generated code. */
export function constant(value: string | number): Code {
  if (typeof value === 'string') return { js: JSON.stringify(value), type: 'text', hasEffects: false, constant: value };
  const js = value < 0 ? `(${value})` : String(value);
  return { js, type: (value | 0) === value ? 'int' : 'number', hasEffects: false, constant: value };
}

/** Runs `steps`, then yields `result`. */
export function after(steps: readonly string[], result: Code): Code {
  return steps.length === 0 ? result : effect(result.type, `(${steps.join(', ')}, ${result.js})`);
}

export function isNumeric({ type }: Code): boolean {
  return type === 'int' || type === 'number' || type === 'boolean';
}

export function asValue({ js, type }: Code): string {
  return type === 'boolean' ? `(${js} ? 1 : 0)` : js;
}

export function asNumber(operand: Code): string {
  if (isNumeric(operand)) return asValue(operand);
  // Calls are costly until the JIT inlines them, so a plain variable is tested for being a number in place.
  if (/^[vt]\d+$/.test(operand.js))
    return `(typeof ${operand.js} === "number" ? ${operand.js} : toNumber(${operand.js}))`;
  if (operand.constant === undefined) return `toNumber(${operand.js})`;
  // The word "true" counts as 1 only when it is a literal.
  return constant(toText(operand.constant).toLowerCase() === 'true' ? 1 : toNumber(operand.constant)).js;
}

export function asInt(operand: Code): string {
  return operand.type === 'int' || operand.type === 'boolean' ? asValue(operand) : `(${asNumber(operand)} | 0)`;
}

/** `&&` and `||` drop the fractions of their operands. */
export function asWhole(operand: Code): string {
  return operand.type === 'int' || operand.type === 'boolean' ? asValue(operand) : `toWhole(${asNumber(operand)})`;
}

export function asText(operand: Code): string {
  if (operand.type === 'text') return operand.js;
  if (operand.constant !== undefined) return constant(toText(operand.constant)).js;
  return operand.type === 'int' ? `("" + ${operand.js})` : `toText(${asValue(operand)})`;
}

/**
 * The operand as arguments for `joinNumbers`. Undefined if it is known to be text that is not a list of numbers in
 * their printed form.
 */
export function asListPart(operand: Code): string | undefined {
  if (operand.type !== 'text') return asValue(operand);
  const numbers = toNumbers(operand.constant ?? '');
  const isPlain = numbers.length > 0 && numbers.every(Number.isFinite) && toText(numbers) === operand.constant;
  return isPlain ? numbers.join(', ') : undefined;
}

export function asCondition(operand: Code): string {
  return operand.type === 'boolean' ? operand.js : `(${asNumber(operand)} !== 0)`;
}
