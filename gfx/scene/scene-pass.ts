import type { Color } from '../../console/runtime/script-types.js';
import type { Uniforms } from '../device/device.js';
import type { GFXFormat } from '../device/formats.js';
import type { Size } from '../device/texture.js';
import type { Quality } from './quality.js';
import type { View } from './view.js';
import type { Filters } from './filters.js';
import type { Lighting } from './lighting.js';
import type { MeshDrawer } from './mesh-drawer.js';
import type { Picture } from './picture.js';
import type { Batch, RenderList } from './render-list.js';

/** The name by which a pass reads the picture so far. */
export const BACK_BUFFER = '$backBuffer';

/** When the engine's own passes run. */
export enum PassOrder {
  Environment = 50,
  Shadow = 100,
  Lights = 110,
  Depth = 150,
  Occlusion = 160,
  Opaque = 200,
  Sky = 300,
  History = 310,
  Translucent = 400,
  Particles = 410,
  DepthOfField = 600,
  Bloom = 650,
  Adaptation = 660,
  ToneMapping = 700,
  Antialiasing = 800,
  Debug = 900,
}

/** One picture that is being drawn. */
export interface Frame {
  readonly view: View;
  readonly size: Size;
  /** Whether it is the player's own, and not one for a texture. */
  readonly isMain: boolean;
  /** The engine's time, in seconds. */
  readonly time: number;
  readonly quality: Quality;
  readonly list: RenderList;
  readonly lighting: Lighting;
  readonly batches: readonly Batch[];
  readonly drawer: MeshDrawer;
  readonly filters: Filters;
}

export interface Attachment {
  readonly name: string;
  readonly format: GFXFormat;
}

/** Named textures of one size. They keep what is drawn into them until the next frame draws again. */
export interface PassTargets extends Size {
  readonly colors: readonly Attachment[];
  readonly depth?: Attachment | undefined;
  readonly clearColor?: Readonly<Color> | undefined;
  readonly clearsDepth: boolean;
}

export interface PassPlan {
  /** Left out, it draws into the picture. With "own", it begins whatever it draws into by itself. */
  readonly targets?: PassTargets | 'own' | undefined;
  /** The names of the targets that it reads. */
  readonly inputs?: readonly string[];
  /** The names of the targets that it makes by itself, and needs in later passes or frames. */
  readonly keeps?: readonly string[];
  /** Whether it needs the picture as a texture. */
  readonly filtersPicture?: boolean;
  /** Whether that is to hold light above white, until this pass. */
  readonly mapsTones?: boolean;
  /** Macros and uniforms that it adds to other passes' shaders, so that an effect that is off costs them nothing. */
  readonly defines?: readonly string[];
  readonly uniforms?: Uniforms;
}

/** One step in drawing a picture. It says what it needs, and the renderer has that ready. */
export interface ScenePass {
  readonly name: string;
  readonly order: number;
  /** Undefined if it has nothing to do in this frame. */
  plan(frame: Frame): PassPlan | undefined;
  execute(frame: Frame, picture: Picture): void;
  /** Frees what it has kept. */
  trim?(): void;
}
