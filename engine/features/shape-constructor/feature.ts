/** `TSShapeConstructor`: scripts that set how a model is imported, and edit it as it loads. */
import { ShapeLoader } from '../../assets/shape-loader.js';
import type { Feature } from '../../kernel/feature.js';
import { feature as collada } from '../collada/feature.js';
import { feature as dts } from '../dts/feature.js';
import { bindings } from './bindings.generated.js';
import { ShapeScripts } from './shape-scripts.js';

export { ShapeScripts };

export const feature: Feature = {
  name: 'shape-constructor',
  bindings,
  needs: [collada, dts],
  onDemand: true,
  install(console) {
    console.service(ShapeLoader).processors.add(console.service(ShapeScripts));
  },
};
