/** `--watch`: brings a running game, and its clients, up to date with each file that is saved. */
import { FileEdits } from '../../game/content/file-edits.js';
import { FileFeed } from '../../game/content/file-feed.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { Reloader } from './reloader.js';

export const feature: Feature = {
  name: 'live-editing',
  bindings,
  install(console) {
    console.service(FileEdits).changed.connect((path) => {
      if (!console.service(Reloader).reload(path)) return;
      console.service(FileFeed).sendEdit(path);
      console.log.info('watch', `Reloaded ${path}`);
    });
  },
};
