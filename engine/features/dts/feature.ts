/** Torque's own formats: .dts for models and .dsq for their animations. */
import { modelOf } from '../../assets/build-shape.js';
import { ShapeLoader } from '../../assets/shape-loader.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { readDts } from './read-dts.js';

export { readDsq } from './read-dsq.js';
export { canWriteVersion24, writeDts } from './write-dts.js';
export { writeDsq } from './write-dsq.js';
export { readDts };

export const feature: Feature = {
  name: 'dts',
  bindings,
  onDemand: { shapeFormats: ['.dts'] },
  install(console) {
    console.service(ShapeLoader).importers.add({
      extensions: ['.dts'],
      read: ({ bytes, path }) => modelOf(readDts(bytes), { console, path }),
    });
  },
};
