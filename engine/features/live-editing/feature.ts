/** `--watch`: brings a running game, and its clients, up to date with each file that is saved. */
import { FILE_EDITS, FileEdits } from '../../game/content/file-edits.js';
import { FileFeed } from '../../game/content/file-feed.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { Reloader } from './reloader.js';

export const feature: Feature = {
  name: 'live-editing',
  bindings,
  onDemand: { topics: [FILE_EDITS] },
  install(console) {
    const edits = console.service(FileEdits);
    const reloader = console.service(Reloader);
    edits.watching.connect(() => reloader.watch());
    edits.noticed.connect((path) => reloader.notice(path));
    edits.changed.connect((path) => {
      if (!reloader.reload(path)) return;
      console.service(FileFeed).sendEdit(path);
      console.log.info('watch', `Reloaded ${path}`);
    });
  },
};
