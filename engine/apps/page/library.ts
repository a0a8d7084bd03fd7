/** "flywheel", for a browser. */
import './help.js';

export * from '../../api/index.js';
