/** The part of the terrain that only a client needs: its meshes, levels of detail and shader. */
import { NO_BINDINGS, type Feature } from '../../../kernel/feature.js';
import { feature as terrain } from '../feature.js';
import { TERRAIN_DRAWING, TerrainViews } from '../views.js';
import { TerrainView } from './terrain-view.js';

export const feature: Feature = {
  name: 'terrain/drawing',
  bindings: NO_BINDINGS,
  needs: [terrain],
  onDemand: { topics: [TERRAIN_DRAWING] },
  install(console) {
    console.service(TerrainViews).type = TerrainView;
  },
};
