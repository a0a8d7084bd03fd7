/** "flywheel", for a browser. */
import './help.js';

export * from '../library/index.js';
