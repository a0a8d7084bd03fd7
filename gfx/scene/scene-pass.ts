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

/** The name under which a pass samples what has been drawn so far. */
export const BACK_BUFFER = '$backBuffer';

/** The order of the built-in passes. */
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

/** The state of one view that is being rendered. */
export interface Frame {
  readonly view: View;
  readonly size: Size;
  /** Whether this is the player's view, as opposed to a render to texture. */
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

/** Named render targets of one size. Their contents last until the next frame overwrites them. */
export interface PassTargets extends Size {
  readonly colors: readonly Attachment[];
  readonly depth?: Attachment | undefined;
  readonly clearColor?: Readonly<Color> | undefined;
  readonly clearsDepth: boolean;
}

export interface PassPlan {
  /** By default, the pass draws into the scene. With "own", it binds its targets itself. */
  readonly targets?: PassTargets | 'own' | undefined;
  /** The names of the targets that the pass samples. */
  readonly inputs?: readonly string[];
  /** The names of targets that the pass creates itself, and that must survive into later passes or frames. */
  readonly keeps?: readonly string[];
  /** Whether the pass needs the scene as a texture. */
  readonly filtersPicture?: boolean;
  /** Whether the pass does tone mapping, so that the scene is HDR until then. */
  readonly mapsTones?: boolean;
  /**
   * Macros and uniforms that the pass adds to other passes' shaders. A disabled effect adds none, and costs nothing.
   */
  readonly defines?: readonly string[];
  readonly uniforms?: Uniforms;
}

/** One pass of the renderer. It declares its targets and inputs in `plan`, and the renderer prepares them. */
export interface ScenePass {
  readonly name: string;
  readonly order: number;
  /** Returns undefined to skip the pass in this frame. */
  plan(frame: Frame): PassPlan | undefined;
  execute(frame: Frame, picture: Picture): void;
  /** Frees the pass's cached resources. */
  trim?(): void;
}
