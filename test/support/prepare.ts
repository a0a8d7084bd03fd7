import { bundleTests } from './bundle.js';
import { provideChromium } from './chromium.js';

// Here and not in the tests, of which two would install it at once.
provideChromium();
await bundleTests();
