/** Parses a shader's declarations from its source, so that reflection also works on a null device. */
import type { UniformInfo } from '../device/shader.js';
import { ShaderError, type Line } from './preprocess.js';

const MAX_ARRAY_LENGTH = 1024;
const UNIFORM = /\buniform\s+(?:\w+p\s+)?(\w+)\s+([^;]*)(;?)/g;
const INPUT = /(?:^|;)\s*(?:layout\s*\([^)]*\)\s*)?in\s+(?:\w+p\s+)?\w+\s+([\w\s,]+)(?=;)/g;
/** Up to a comma that is outside brackets. */
const DECLARATOR = /(?:[^,()]|\((?:[^()]|\([^()]*\))*\))+/g;
const SAMPLER_DEFAULTS: Readonly<Record<string, readonly number[] | undefined>> = {
  white: [1, 1, 1, 1],
  black: [0, 0, 0, 1],
  clear: [0, 0, 0, 0],
  normal: [0.5, 0.5, 1, 1],
  grey: [0.5, 0.5, 0.5, 1],
};

/** Undefined for a type that cannot be set. */
function sizeOf(type: string): number | undefined {
  if (/^sampler(2D|Cube|2DShadow)$/.test(type)) return 0;
  if (/^(float|int|bool)$/.test(type)) return 1;
  if (/^[ib]?vec[2-4]$/.test(type)) return Number(type.at(-1));
  return /^mat[2-4]$/.test(type) ? Number(type.at(-1)) ** 2 : undefined;
}

export function findInputs(lines: readonly Line[]): string[] {
  return lines.flatMap(({ text }) =>
    Array.from(text.matchAll(INPUT), ([, names = '']) => names.match(/\w+/g) ?? []).flat(),
  );
}

/** Collects the uniforms, and strips their default values, which GLSL ES does not allow. */
export function extractUniforms(lines: readonly Line[], found: Map<string, UniformInfo>): Line[] {
  const constants = new Map<string, number>();
  return lines.map(({ text, origin }) => {
    const [, constant, value] = /^\s*(?:#\s*define|const\s+int)\s+(\w+)[\s=]+(\d+)/.exec(text) ?? [];
    if (constant) constants.set(constant, Number(value));
    const stripped = text.replace(UNIFORM, (_, type: string, list: string, end: string) => {
      if (!end) throw new ShaderError(origin, 'a uniform is declared on one line, and not in a block');
      const declarators = list.match(DECLARATOR) ?? [];
      for (const declarator of declarators) {
        const info = readDeclarator(type, declarator, constants, origin);
        if (declarator.includes('=') || !found.has(info.name)) found.set(info.name, info);
      }
      return `uniform ${type} ${declarators.map((declarator) => declarator.replace(/=.*/, '')).join()};`;
    });
    return { text: stripped, origin };
  });
}

function readDeclarator(
  type: string,
  declarator: string,
  constants: ReadonlyMap<string, number>,
  origin: string,
): UniformInfo {
  const [, name, count, value] = /^\s*(\w+)\s*(?:\[\s*(\w+)\s*\])?\s*(?:=(.*))?$/.exec(declarator) ?? [];
  const size = sizeOf(type);
  const length = count === undefined ? 0 : (constants.get(count) ?? Number(count));
  if (name === undefined) throw new ShaderError(origin, `"${declarator.trim()}" is not the name of a uniform`);
  if (size === undefined || (size === 0 && count !== undefined))
    throw new ShaderError(origin, `a uniform cannot be ${size === 0 ? 'an array of ' : 'a '}${type}`);
  if (!(length <= MAX_ARRAY_LENGTH))
    throw new ShaderError(origin, `the length of ${name} must be a number up to ${MAX_ARRAY_LENGTH}`);
  const fallback = size === 0 ? readSamplerDefault(value) : readNumbers(value, type, size, Math.max(length, 1));
  if (!fallback)
    throw new ShaderError(
      origin,
      `the value of ${name} must be ${size === 0 ? Object.keys(SAMPLER_DEFAULTS).join(', ') : `plain numbers that fill a ${type}`}`,
    );
  return { name, type, size, length, fallback };
}

function readSamplerDefault(value: string = 'white'): readonly number[] | undefined {
  return Object.hasOwn(SAMPLER_DEFAULTS, value.trim()) ? SAMPLER_DEFAULTS[value.trim()] : undefined;
}

/** As in GLSL, one number fills a vector, or the diagonal of a matrix. One element fills an array. */
function readNumbers(value: string = '0', type: string, size: number, elements: number): number[] | undefined {
  const words = value.replace(/\w+\s*(\[\s*\w*\s*\]\s*)?\(|\)/g, ' ').match(/[^\s,]+/g) ?? [];
  const numbers = words.map((word) =>
    word === 'true' || word === 'false' ? Number(word === 'true') : Number(word.replace(/f$/i, '')),
  );
  if (![1, size, size * elements].includes(numbers.length) || !numbers.every(Number.isFinite)) return undefined;
  const isOffDiagonal = (at: number): boolean =>
    type.startsWith('mat') && numbers.length === 1 && (at % size) % (Math.sqrt(size) + 1) !== 0;
  return Array.from({ length: size * elements }, (_, at) =>
    isOffDiagonal(at) ? 0 : (numbers[at % numbers.length] ?? 0),
  );
}
