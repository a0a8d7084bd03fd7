/** COLLADA models, read by Torque's conventions. */
import { ShapeLoader } from '../../assets/shape-loader.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { ColladaImporter } from './importer.js';

export { ColladaImporter };

export const feature: Feature = {
  name: 'collada',
  bindings,
  onDemand: { shapeFormats: ['.dae', '.kmz'] },
  install(console) {
    console.service(ShapeLoader).importers.add(console.service(ColladaImporter));
  },
};
