/** The directions from which a shape is captured, and each image's place in the atlas. */
import { mClamp } from '../../../console/library/math.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import type { ImposterData } from '../../assets/shape-data.js';
import { FORWARD, UP } from '../../math/pose.js';

const MAX_EQUATOR_STEPS = 32;
const MAX_POLAR_STEPS = 4;
const MIN_DIMENSION = 32;
const MAX_ATLAS_SIDE = 1024;
const QUARTER_TURN = Math.PI / 2;
/** A pole's image is used within at least this angle of the pole. */
const MIN_POLE_ANGLE = Math.PI / 8;

export interface ImposterView {
  /** From the shape to the viewer. */
  readonly direction: Readonly<Vec3>;
  readonly up: Readonly<Vec3>;
}

/** Rings of views, from the lowest to the highest, and then the view from above and the one from below. */
export class ImposterViews {
  readonly equatorSteps: number;
  /** The number of rings above the equator. There are as many below. */
  readonly polarSteps: number;
  /** Between two rings, in radians. */
  readonly ringAngle: number;
  /** The elevation above which a pole's image is used. It is unreachable if there are no pole images. */
  readonly poleElevation: number;
  readonly all: ImposterView[] = [];
  readonly columns: number;
  readonly rows: number;
  /** The width of one image, in pixels. */
  readonly dimension: number;

  constructor({ equatorSteps, polarSteps, polarAngle, includePoles, dimension }: Readonly<ImposterData>) {
    const gap = mClamp(polarAngle || 0, 0, 80) * (Math.PI / 180);
    this.equatorSteps = mClamp(Math.floor(equatorSteps) || 1, 1, MAX_EQUATOR_STEPS);
    this.polarSteps = mClamp(Math.floor(polarSteps) || 0, 0, MAX_POLAR_STEPS);
    // A ring exactly at the pole would have no defined up vector.
    this.ringAngle = (0.99 * (QUARTER_TURN - gap)) / Math.max(this.polarSteps, 1);
    this.poleElevation = includePoles ? QUARTER_TURN - Math.max(gap, MIN_POLE_ANGLE) : Math.PI;
    for (let ring = -this.polarSteps; ring <= this.polarSteps; ring++) {
      for (let step = 0; step < this.equatorSteps; step++) {
        const azimuth = (2 * Math.PI * step) / this.equatorSteps;
        const level = Math.cos(ring * this.ringAngle);
        const height = Math.sin(ring * this.ringAngle);
        this.all.push({ direction: [level * Math.cos(azimuth), level * Math.sin(azimuth), height], up: UP });
      }
    }
    if (includePoles) this.all.push({ direction: UP, up: FORWARD }, { direction: [0, 0, -1], up: FORWARD });
    this.columns = Math.ceil(Math.sqrt(this.all.length));
    this.rows = Math.ceil(this.all.length / this.columns);
    this.dimension = Math.floor(mClamp(dimension || 0, MIN_DIMENSION, MAX_ATLAS_SIDE / this.columns));
  }

  /** A view's rectangle in an atlas that is `scale` times larger. */
  tileOf(index: number, scale: number): Rect {
    const side = scale * this.dimension;
    return { x: side * (index % this.columns), y: side * Math.floor(index / this.columns), width: side, height: side };
  }
}
