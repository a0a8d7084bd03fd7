import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import t from 'tap';
import type { MediaStore } from '../../console/files/media.js';
import { StoredMount } from '../../console/files/stored-mount.js';
import { decodeText, encodeText } from '../../console/files/text-encoding.js';

const GAME = 'my game';
/** The `localStorage` of a page of version 0.1.0, with a demo, a screenshot and preferences. */
const RELEASED: Record<string, string> = JSON.parse(readFileSync('test/console/released-storage.json', 'utf8'));

/** Both stores of a browser. The database commits nothing until `commit` is called. */
class Browser {
  readonly records = new Map<string, MediaStore['files'][number]>();
  readonly problems: string[] = [];
  quota = Infinity;
  private pending: { apply(): void; reject(error: Error): void }[] = [];

  constructor(readonly entries = new Map<string, string>()) {}

  get localPaths() {
    return [...this.entries.keys()].map((key) => key.split(':')[2]).sort();
  }

  /** The last page is closed, and its uncommitted changes are lost. */
  visit(hasDatabase = true) {
    const { entries, records } = this;
    this.pending = [];
    const later = (change: () => void) =>
      new Promise<void>((resolve, reject) => this.pending.push({ apply: () => (change(), resolve()), reject }));
    const store = {
      length: entries.size,
      key: (index: number) => [...entries.keys()][index],
      getItem: (key: string) => entries.get(key) ?? null,
      removeItem: (key: string) => void entries.delete(key),
      setItem: (key: string, value: string) => {
        if ([...new Map(entries).set(key, value).values()].join('').length > this.quota) throw new Error('over quota');
        entries.set(key, value);
      },
    };
    const database: MediaStore = {
      files: [...records.values()],
      put: (file, bytes) => later(() => records.set(file.path.toLowerCase(), { ...file, read: () => bytes })),
      delete: (path) => later(() => records.delete(path.toLowerCase())),
    };
    const mount = new StoredMount(store, GAME, hasDatabase ? database : undefined);
    mount.failed.connect((problem) => this.problems.push(problem));
    return mount;
  }

  async commit(count = Infinity) {
    for (const { apply } of this.pending.splice(0, count)) apply();
    await setImmediate();
  }

  async refuse() {
    for (const { reject } of this.pending.splice(0)) reject(new Error('the disk is full'));
    await setImmediate();
  }
}

const releasedBrowser = () => new Browser(new Map(Object.entries(RELEASED)));
const PATHS = ['demos/First Match', 'prefs/kept.tscript', 'shot.png'];
const filesOf = (mount: StoredMount) => PATHS.map((path) => [mount.stat(path), [...mount.read(path)]]);
const demo = (text: string) => gzipSync(text, { level: 0 });
const textOf = (mount: StoredMount, path: string) => gunzipSync(mount.read(path)).toString();

await t.test("the release's demos and screenshots move to the database, and its other files stay", async (t) => {
  const browser = releasedBrowser();
  const before = filesOf(browser.visit(false));
  t.match(decodeText(browser.visit(false).read('prefs/kept.tscript')), 'Zoë');

  t.same(filesOf(browser.visit()), before, 'they can be read while they move');
  t.same(browser.localPaths, PATHS, 'nothing is removed before its copy is committed');
  browser.visit();
  await browser.refuse();
  t.same(browser.localPaths, PATHS, 'nor if the database refuses it');
  t.match(browser.problems, [/did not store demos\/First Match: the disk is full/, /shot.png/]);

  browser.visit();
  await browser.commit();
  t.same(browser.localPaths, ['prefs/kept.tscript']);
  const mount = browser.visit();
  t.same(filesOf(mount), before, 'contents, names and times are the same');
  t.same(mount.media.map(({ path, kind }) => `${kind} ${path}`).sort(), ['demo demos/First Match', 'picture shot.png']);
});

await t.test('demos do not crowd out preferences', async (t) => {
  const browser = Object.assign(new Browser(), { quota: 1000 });
  const mount = browser.visit();
  for (const size of [900, 5000]) mount.write(`${size}.rec`, demo('x'.repeat(size)));
  await browser.commit();
  mount.write('prefs.cs', encodeText('p'.repeat(900)));
  t.same(browser.localPaths, ['prefs.cs']);
  t.same(
    [900, 5000].map((size) => textOf(browser.visit(), `${size}.rec`).length),
    [900, 5000],
  );
  t.throws(() => mount.write('more.cs', encodeText('p'.repeat(900))), /did not store more.cs: over quota/);
  t.throws(() => browser.visit(false).write('a.rec', demo('x'.repeat(900))), /did not store a.rec/);
});

await t.test('the last write wins, whenever the page closes', async (t) => {
  const browser = new Browser();
  let mount = browser.visit();
  mount.write('a.rec', demo('one'));
  mount.write('A.REC', demo('two'));
  await browser.commit(1);
  t.equal(textOf(browser.visit(), 'a.rec'), 'two');
  await browser.commit();
  t.same([browser.localPaths, textOf(browser.visit(), 'a.rec')], [[], 'two']);

  browser.visit().write('a.rec', encodeText('text now'));
  await browser.commit();
  t.same([browser.records.size, browser.visit().media], [0, []]);
  mount = browser.visit();
  mount.write('a.rec', demo('three'));
  mount.remove('a.rec');
  await browser.commit();
  t.equal(browser.visit().stat('a.rec'), undefined);
});
