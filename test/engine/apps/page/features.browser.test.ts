/** What a page downloads of the stock features, judged by the requests that it makes. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { FEATURE_INDEX } from '../../../../engine/api/feature-index.generated.js';
import { STARTER_FOLDER, WEB_FOLDER } from '../../../../engine/apps/cli/locations.js';
import { GamePage, launchBrowser } from '../../../support/browser.js';
import { startServer } from '../../../support/command.js';

/** Libraries that arrive behind the progress bar, and what is fetched after the first frame. */
const NOT_COUNTED = /node_modules\/(physx|regl|howler)|help\.generated/;

function sourcesOf(file: string): string[] {
  return JSON.parse(readFileSync(join(WEB_FOLDER, `${file}.map`), 'utf8')).sources;
}

function featuresIn(file: string) {
  return sourcesOf(file).flatMap((source) => /engine\/features\/([^/]+)/.exec(source)?.[1] ?? []);
}

await t.test(
  'a page fetches the features that its game uses, and any other when a script first needs it',
  async (t) => {
    const server = await startServer(t, STARTER_FOLDER);
    const context = await (await launchBrowser(t)).newContext({ viewport: { width: 160, height: 120 } });
    const scripts: { file: string; blocks: boolean }[] = [];
    context.on('request', (request) => {
      const file = basename(request.url());
      if (file.endsWith('.js')) scripts.push({ file, blocks: request.resourceType() === 'xhr' });
    });
    const game = await GamePage.open({ newPage: () => context.newPage() }, server.url);
    const fetched = () => new Set(scripts.flatMap(({ file }) => featuresIn(file)));

    const counted = scripts
      .map(({ file }) => file)
      .filter((file) => sourcesOf(file).every((each) => !NOT_COUNTED.test(each)));
    const size = counted.reduce((sum, file) => sum + gzipSync(readFileSync(join(WEB_FOLDER, file))).length, 0);
    t.ok(size > 100_000 && size <= 400_000, `${size} bytes of the engine before the first frame`);

    await game.untilPlaying();
    const installed = await game.page.evaluate<string[]>('flywheel.features.installed.map(({ name }) => name)');
    const { features: named } = await (await fetch(new URL('manifest.json', server.url))).json();
    t.same(fetched(), new Set([...installed, ...named]), 'it has fetched what the game uses or names, and no other');
    t.ok(fetched().size < FEATURE_INDEX.length / 4, [...fetched()].join(' '));
    t.notOk(fetched().has('terrain') || fetched().has('collada'));
    t.same(
      scripts.filter(({ blocks }) => blocks),
      [],
      'and has waited for none',
    );

    const unused = FEATURE_INDEX.flatMap(({ name, classes = [] }) =>
      classes.flatMap(([className, parent]) => (fetched().has(name) ? [] : { name, className, parent })),
    );
    const [late, refused] = ['SimObject', 'GuiControl'].map((base) => unused.find(({ parent }) => parent === base));
    t.equal(await game.eval(`$late = new ${late.className}(); $late.getClassName()`), late.className);
    await game.until(`getDescriptionOfClass(${late.className}) !$= ""`);
    t.ok(fetched().has(late.name));

    const ghost = unused.find(({ parent }) => parent === 'NetObject');
    await server.ask(`new ${ghost.className}().setScopeAlways()`);
    await game.eval(`function hasGhost() {
    foreach (%ghost in ServerConnection) if (%ghost.getClassName() $= "${ghost.className}") return true;
    return false;
  }`);
    await game.until('hasGhost()');
    t.same(game.errors.splice(0), []);

    const file = readdirSync(WEB_FOLDER).find((name) => name.startsWith(`${refused.name}-`) && name.endsWith('.js'));
    await game.page.route(`**/${file}`, (route) => route.fulfill({ status: 503 }), { times: 1 });
    t.equal(await game.eval(`new ${refused.className}()`), '0');
    t.equal(await game.eval(`new ${refused.className}().getClassName()`), refused.className);
    t.match(game.errors.splice(0).join(), `the feature "${refused.name}" could not be loaded: the server answered 503`);

    const isShared = await game.page.evaluate(`import('./library.js').then((library) => [
    flywheel instanceof library.Engine,
    flywheel.console.sim.find(flywheel.eval('$late')) instanceof library.${late.className},
    new library.${unused.at(-1).className}(flywheel.console).classInfo.name,
  ])`);
    t.same(isShared, [true, true, unused.at(-1).className], "its classes are the library's");
    t.same(game.errors, []);
  },
);
