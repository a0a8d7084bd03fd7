/** Names such as "SkyBlue" for colours, which every colour field and argument takes. */
import { COLOR_NAMES, NamedColors } from '../../../console/runtime/named-colors.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { STOCK_COLORS } from './table.js';

export const feature: Feature = {
  name: 'stock-colors',
  bindings,
  onDemand: { topics: [COLOR_NAMES] },
  install(console) {
    for (const { name, color } of STOCK_COLORS) console.service(NamedColors).add(name, color);
  },
};
