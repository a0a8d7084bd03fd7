/** The entry of the web page. */
import { messageOf } from '../../../console/base/errors.js';
import { takeAdminSecret, watchForAdminLink } from './admin-link.js';
import { startPage } from './start.js';

const notice = document.getElementById('notice');
const message = document.getElementById('message');
const canvas = document.querySelector('canvas');
const progress = document.querySelector('progress');

function showNotice(text: string): void {
  progress?.remove();
  if (message) message.textContent = text;
  if (notice) notice.hidden = false;
}

try {
  if (!canvas) throw new Error('the page has no canvas');
  const engine = await startPage(canvas, {
    adminSecret: takeAdminSecret(),
    onProgress: (fraction) => progress?.setAttribute('value', String(fraction)),
    onEnded: () => showNotice('The game has ended. Reload the page to play again.'),
  });
  watchForAdminLink((secret) => engine.console.call('onAdminLinkOpened', secret));
  Object.assign(window, { flywheel: engine });
  if (notice) notice.hidden = true;
} catch (error) {
  showNotice(`The game could not be started: ${messageOf(error)}`);
}
