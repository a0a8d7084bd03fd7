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
 * A set of texture animations: any of Scroll, Rotate, Wave, Scale and Sequence, or the sum of their bits (1, 2, 4, 8
 * and 16).
 * @script animFlagsType
 */
export type MaterialAnimType = number;
export const animFlagsType: ScriptType<number> = flagsType('MaterialAnimType', AnimFlag);

/** The waveform of a material's Wave animation. @script */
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

/** Each function takes a phase from 0 to 1. */
const WAVES: Readonly<Record<MaterialWaveType, (phase: number) => number>> = {
  [MaterialWaveType.Sin]: (phase) => Math.sin(2 * Math.PI * phase),
  [MaterialWaveType.Triangle]: (phase) => 1 - 4 * Math.abs(((phase + 0.25) % 1) - 0.5),
  [MaterialWaveType.Square]: (phase) => Number(phase > 0.5),
};

function fractionOf(value: number): number {
  return value - Math.floor(value);
}

/** Computes the texture coordinate matrix. The Wave flag replaces steady scrolling and rotation with oscillation. */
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
  // Only the fraction is kept, since a float would lose precision in a long game.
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
