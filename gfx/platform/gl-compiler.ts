import type { ShaderSource, ShaderStage } from '../device/shader.js';

export interface Compilation {
  /** The error message, with positions in the source files. */
  readonly problem?: string;
  /** The names of the uniforms that are used, without their indices. */
  readonly activeUniforms: ReadonlySet<string>;
  /** The number of colour outputs. */
  readonly outputCount: number;
  readonly translation: string;
}

const MAX_PROBLEM_LINES = 5;

/** Compiles and links a shader to collect its errors, because regl would fail silently. */
export function tryCompile(
  gl: WebGL2RenderingContext,
  source: ShaderSource,
  texts: Record<'vertex' | 'fragment', string>,
): Compilation {
  const program = gl.createProgram();
  const problems: string[] = [];
  const translations: string[] = [];
  for (const [stage, type] of [
    ['vertex', gl.VERTEX_SHADER],
    ['fragment', gl.FRAGMENT_SHADER],
  ] as const) {
    const shader = gl.createShader(type);
    if (!shader) continue;
    gl.shaderSource(shader, texts[stage]);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    if (gl.getShaderParameter(shader, gl.COMPILE_STATUS) === false)
      problems.push(...locate(gl.getShaderInfoLog(shader) ?? '', source[stage]));
    translations.push(gl.getExtension('WEBGL_debug_shaders')?.getTranslatedShaderSource(shader) ?? texts[stage]);
    gl.deleteShader(shader);
  }
  if (problems.length === 0) gl.linkProgram(program);
  if (problems.length === 0 && gl.getProgramParameter(program, gl.LINK_STATUS) === false)
    problems.push(
      `${source.fragment.origins.at(-1) ?? ''}: error: ${(gl.getProgramInfoLog(program) ?? '').replace(/[\s\0]+$/, '')}`,
    );
  const count = problems.length > 0 ? 0 : Number(gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS));
  const names = Array.from(
    { length: count },
    (_, index) => gl.getActiveUniform(program, index)?.name.replace(/\[0\]$/, '') ?? '',
  );
  const outputs =
    problems.length > 0 ? [] : Array.from(texts.fragment.matchAll(/\bout\s+(?:\w+p\s+)?\w+\s+(\w+)\s*;/g));
  const outputCount = Math.max(0, ...outputs.map(([, name = '']) => gl.getFragDataLocation(program, name) + 1));
  gl.deleteProgram(program);
  const declared = new Set(source.uniforms.map(({ name }) => name));
  const stray = names.find((name) => !declared.has(name) && !name.startsWith('flywheel'));
  if (stray)
    problems.push(
      `${source.fragment.origins.at(-1) ?? ''}: error: the uniform ${stray} is of a kind that cannot be set`,
    );
  return {
    ...(problems.length > 0 && { problem: problems.slice(0, MAX_PROBLEM_LINES).join('\n') }),
    activeUniforms: new Set(names),
    outputCount,
    translation: translations.join('\n'),
  };
}

function locate(log: string, { origins }: ShaderStage): string[] {
  const errors = Array.from(log.matchAll(/^ERROR: \d+:(\d+): (.*)/gm), ([, line, message = '']) => {
    return `${origins[Number(line) - 1] ?? origins.at(-1) ?? ''}: error: ${message.replaceAll('flywheelMain', 'main')}`;
  });
  return errors.length > 0 ? errors : [`${origins.at(-1) ?? ''}: error: ${log.replace(/[\s\0]+$/, '')}`];
}
