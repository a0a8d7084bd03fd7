import { ScriptError } from '../../console/base/errors.js';
import { excerpt } from '../../console/base/escapes.js';
import { suggest } from '../../console/base/suggestions.js';
import { wordsOf } from '../../console/base/units.js';
import { toText, type Value } from '../../console/base/value.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { Assignment } from '../../console/sim/sim-object.js';
import type { Uniform } from '../device/device.js';
import type { UniformInfo } from '../device/shader.js';
import { TextureSlot } from '../textures/textures.js';

const MAX_KEYS = 1024;

interface Curve {
  readonly info: UniformInfo;
  readonly index: number;
  /** Each key is a time in seconds, followed by the value's components. */
  readonly keys: readonly (readonly number[])[];
  readonly loops: boolean;
  readonly startedAt: number;
}

/**
 * A colour may omit its alpha.
 * @throws ScriptError
 */
function parseValue({ name, type, size }: UniformInfo, value: Value, isWholeArray: boolean): number[] {
  const words = typeof value === 'object' ? value : wordsOf(toText(value));
  const numbers = words.map((word) =>
    /^(true|false)$/i.test(String(word)) ? Number(/^t/i.test(String(word))) : Number(word),
  );
  if (type === 'vec4' && numbers.length === 3) numbers.push(1);
  const fits = numbers.length === size || (isWholeArray && numbers.length > 0 && numbers.length % size === 0);
  if (!fits || !numbers.every(Number.isFinite))
    throw new ScriptError(`${name} is a ${type}, and ${excerpt(toText(value))} is not`);
  return numbers;
}

/** The values that scripts have given the uniforms of one material. */
export class Parameters {
  readonly uniforms: Record<string, Uniform | undefined> = Object.create(null) as Record<string, Uniform>;
  /** The assignments that `save` writes, keyed by "name[index]", in the order in which they were made. */
  private readonly assignments = new Map<string, Assignment>();
  private readonly curves = new Map<string, Curve>();
  private readonly paths = new Map<string, string>();

  constructor(private readonly console: ScriptConsole) {}

  get saved(): Assignment[] {
    return [...this.assignments.values()];
  }

  /** The paths of the textures bound to samplers. */
  get texturePaths(): string[] {
    return [...this.paths.values()];
  }

  /** Returns undefined if the uniform has not been set. */
  get({ name, size }: UniformInfo, index: number): Value | undefined {
    return size === 0
      ? this.paths.get(name)
      : (this.uniforms[name] as number[] | undefined)?.slice(index * size, (index + 1) * size);
  }

  /**
   * A value with several array elements fills the array from `index` onwards.
   * @throws ScriptError
   */
  set(info: UniformInfo, index: number, value: Value): void {
    const { name, size } = info;
    const key = `${name}[${index}]`;
    if (size === 0) {
      const slot = this.uniforms[name];
      this.uniforms[name] = (slot instanceof TextureSlot ? slot : new TextureSlot(this.console))
        .set(toText(value))
        .load();
      this.paths.set(name, toText(value));
    } else {
      this.write(info, index, parseValue(info, value, info.length > 0));
    }
    this.curves.delete(key);
    this.remember(key, 'parameter', `${key} ${toText(value)}`);
  }

  /** @throws ScriptError */
  setCurve(info: UniformInfo, index: number, text: string, loops: boolean, now: number): void {
    if (info.size === 0) throw new ScriptError(`${info.name} is a texture, which cannot follow a curve`);
    const keys = (text.match(/[^\t\r\n]*\S[^\t\r\n]*/g) ?? []).map((key) => {
      const [time = '', ...value] = key.trim().split(/ +/);
      return [Number(time), ...parseValue(info, value.join(' '), false)];
    });
    const rises = keys.every(([time = NaN], at) => Number.isFinite(time) && time >= (keys[at - 1]?.[0] ?? 0));
    if (keys.length === 0 || keys.length > MAX_KEYS || !rises)
      throw new ScriptError(`a curve has 1 to ${MAX_KEYS} keys, whose times rise from 0`);
    const key = `${info.name}[${index}]`;
    this.write(info, index, keys[0]?.slice(1) ?? []);
    this.curves.set(key, { info, index, keys, loops, startedAt: now });
    this.remember(
      key,
      'parameterCurve',
      `${key} ${loops ? 'loop' : 'once'}\t${keys.map((each) => toText(each)).join('\t')}`,
    );
  }

  animate(seconds: number): void {
    for (const { info, index, keys, loops, startedAt } of this.curves.values()) {
      const duration = keys.at(-1)?.[0] ?? 0;
      const time = loops && duration > 0 ? (seconds - startedAt) % duration : seconds - startedAt;
      const [end = 0, ...to] = keys.find(([at = 0]) => at > time) ?? keys.at(-1) ?? [];
      const [start = 0, ...from] = keys.findLast(([at = 0]) => at <= time) ?? keys[0] ?? [];
      const share = end > start ? (time - start) / (end - start) : 0;
      this.write(
        info,
        index,
        from.map((part, at) => part + ((to[at] ?? 0) - part) * share),
      );
    }
  }

  dispose(): void {
    for (const uniform of Object.values(this.uniforms)) if (uniform instanceof TextureSlot) uniform.set('');
  }

  private write({ name, size, fallback }: UniformInfo, index: number, numbers: readonly number[]): void {
    if (index * size + numbers.length > fallback.length)
      throw new ScriptError(`${name} has ${fallback.length / size} elements`);
    const known = this.uniforms[name];
    const all = (this.uniforms[name] =
      Array.isArray(known) && known.length === fallback.length ? (known as number[]) : [...fallback]);
    numbers.forEach((number, at) => (all[index * size + at] = number));
  }

  private remember(key: string, name: string, value: string): void {
    this.assignments.delete(key);
    this.assignments.set(key, { name, value });
  }
}

export function unknownUniform(name: string, uniforms: readonly UniformInfo[]): ScriptError {
  const names = uniforms.map((uniform) => uniform.name);
  return new ScriptError(`its shader has no uniform ${name}${suggest(name, names)}`);
}
