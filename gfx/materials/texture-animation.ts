import { mat3 } from 'gl-matrix';
import { flagsType } from '../../console/runtime/flags-type.js';
import type { ScriptType, Vec2 } from '../../console/runtime/script-types.js';

export enum AnimFlag {
  Scroll = 1,
  Rotate = 2,
  Wave = 4,
  Scale = 8,
  Sequence = 16,
}

/**
 * Any of Scroll, Rotate, Wave, Scale and Sequence; or the sum of their bits, which are 1, 2, 4, 8 and 16.
 * @script animFlagsType
 */
export type MaterialAnimType = number;
export const animFlagsType: ScriptType<number> = flagsType('MaterialAnimType', AnimFlag);

/** The shape of a material's wave. @script */
export enum MaterialWaveType {
  Sin = 'Sin',
  Triangle = 'Triangle',
  Square = 'Square',
}

export interface TextureAnimation {
  readonly animFlags: number;
  readonly scrollDir: Readonly<Vec2>;
  readonly scrollSpeed: number;
  readonly rotSpeed: number;
  readonly rotPivotOffset: Readonly<Vec2>;
  readonly waveType: MaterialWaveType;
  readonly waveFreq: number;
  readonly waveAmp: number;
  readonly sequenceFramePerSec: number;
  readonly sequenceSegmentSize: number;
}

/** Of a phase from 0 to 1. */
const WAVES: Readonly<Record<MaterialWaveType, (phase: number) => number>> = {
  [MaterialWaveType.Sin]: (phase) => Math.sin(2 * Math.PI * phase),
  [MaterialWaveType.Triangle]: (phase) => 1 - 4 * Math.abs(((phase + 0.25) % 1) - 0.5),
  [MaterialWaveType.Square]: (phase) => Number(phase > 0.5),
};

function fractionOf(value: number): number {
  return value - Math.floor(value);
}

/** Sets the matrix that moves texture coordinates. A wave takes the place of steady scrolling and turning. */
export function animateTexture(matrix: number[], animation: TextureAnimation, seconds: number): void {
  const { animFlags: flags, scrollDir, scrollSpeed, sequenceSegmentSize: segment } = animation;
  const wave =
    flags & AnimFlag.Wave
      ? animation.waveAmp * WAVES[animation.waveType](fractionOf(animation.waveFreq * seconds))
      : undefined;
  mat3.identity(matrix);
  if (flags & AnimFlag.Sequence) {
    mat3.translate(matrix, matrix, [fractionOf(Math.floor(seconds * animation.sequenceFramePerSec) * segment), 0]);
    if (flags & AnimFlag.Scale) mat3.scale(matrix, matrix, [segment, 1]);
  }
  // Whole repeats are dropped, or a float would lose the fraction in a long game.
  if (flags & AnimFlag.Scroll)
    mat3.translate(
      matrix,
      matrix,
      scrollDir.map((part) => (wave === undefined ? fractionOf(part * scrollSpeed * seconds) : part * wave)),
    );
  if (flags & AnimFlag.Rotate) {
    mat3.translate(matrix, matrix, [0.5, 0.5]);
    mat3.rotate(matrix, matrix, -(wave === undefined ? animation.rotSpeed * seconds : 2 * Math.PI * wave));
    mat3.translate(matrix, matrix, animation.rotPivotOffset);
  }
  if (flags & AnimFlag.Scale && wave !== undefined) {
    mat3.translate(matrix, matrix, [0.5, 0.5]);
    mat3.scale(matrix, matrix, [Math.abs(wave), Math.abs(wave)]);
    mat3.translate(matrix, matrix, [-0.5, -0.5]);
  }
}
