/** "flywheel", for a browser. */
import { STOCK_FEATURES } from '../../api/features.generated.js';
import { restoreHelp } from './help.js';

export * from '../../api/index.js';

for (const { bindings } of STOCK_FEATURES) restoreHelp(bindings);
