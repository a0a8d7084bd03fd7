/** Each control under a real mouse, keyboard and finger. */
import t from 'tap';
import { GamePage, launchBrowser } from '../../support/browser.js';
import { startServer } from '../../support/command.js';
import { folderWith } from '../../support/folders.js';
import { GALLERY } from '../../support/gallery.js';
import { pngOf, solid } from '../../support/pictures.js';

const [WIDTH, HEIGHT] = [760, 420];
const [ACCENT, WELL, BACKDROP] = [
  [255, 179, 71],
  [13, 17, 25],
  [16, 20, 28],
];

/** A bitmap array in which the green of each part is five times its number. */
function skinOf(parts: number) {
  const texel = (x: number, y: number) =>
    x === 8 || y % 9 === 0 ? [255, 0, 0, 255] : [0, 5 * Math.floor(y / 9), 200, 255];
  return pngOf(Array.from({ length: 9 * parts + 1 }, (_, y) => Array.from({ length: 9 }, (__, x) => texel(x, y))));
}

const server = await startServer(
  t,
  folderWith({
    'main.cs': 'if (!$Server::Dedicated) exec("client/gallery.gui");',
    'client/gallery.gui': GALLERY,
    'art/skin.png': skinOf(48),
    'art/go_n.png': solid([200, 0, 0], 8),
    'art/go_h.png': solid([0, 200, 0], 8),
    'art/go_d.png': solid([0, 0, 200], 8),
    'art/stripes.png': pngOf([
      [
        [255, 255, 255, 255],
        [0, 0, 0, 255],
      ],
    ]),
    ...Object.fromEntries(
      Array.from({ length: 14 }, (_, index) => [`art/tile${index}.png`, solid([10 * index, 99, 99], 8)]),
    ),
  }),
);
const browser = await launchBrowser(t);

async function open(options = {}) {
  const game = await GamePage.open(browser, server.url, WIDTH, HEIGHT, options);
  const pointIn = async (control: string, x?: number, y?: number) => {
    const place =
      x === undefined ? `${control}.getGlobalCenter()` : `VectorAdd(${control}.getGlobalPosition(), "${x} ${y}")`;
    return (await game.eval(place)).split(' ', 2).map(Number) as [number, number];
  };
  const colorAt = async (control: string, x?: number, y?: number) => {
    const [left, top] = await pointIn(control, x, y);
    await game.page.evaluate('flywheel.render()');
    await game.until('!$Assets::loading');
    return (await game.pixels()).at((left + 0.5) / WIDTH, (top + 0.5) / HEIGHT);
  };
  const click = async (control: string, x?: number, y?: number) =>
    game.page.mouse.click(...(await pointIn(control, x, y)));
  return { game, pointIn, colorAt, click, page: game.page };
}

const { game, page, pointIn, colorAt, click } = await open({ permissions: ['clipboard-read', 'clipboard-write'] });
const { mouse, keyboard } = page;

await t.test('buttons, a slider, a bar, a link and a tooltip', async (t) => {
  const plain = await colorAt('Push', 12, 16);
  await mouse.move(...(await pointIn('Push', 12, 28)));
  t.ok((await colorAt('Push', 12, 16))[2] > plain[2], 'it lights up');
  await game.eval('$since = getSimTime();');
  await game.until('getSimTime() > $since + 100');
  t.same(await colorAt('Push', 15, 58), WELL, 'the tooltip is under the cursor');
  await mouse.down();
  t.same(await colorAt('Push', 12, 16), ACCENT);
  await mouse.up();
  for (const name of ['Tick', 'Radio2']) await click(name);
  await click('Prose', 20, 10);
  await click('Slide', 200, 12);
  await game.eval('Canvas.clearFirstResponder();');
  await keyboard.press('Tab');
  await keyboard.press('Space');
  t.match(
    await game.eval('$pushed SPC Tick.getValue() SPC Radio1.getValue() SPC Radio2.getValue() SPC $url SPC Slide.value'),
    /^2 1 0 1 docs 0.93/,
  );
  const spots = [
    ['Tick', 3, 6],
    ['Radio1', 3, 11],
    ['Radio2', 3, 11],
    ['Slide', 170, 12],
    ['Bar', 125, 5],
    ['Bar', 140, 5],
  ];
  const colors = [];
  for (const spot of spots) colors.push(await colorAt(...spot));
  t.same(colors, [ACCENT, WELL, ACCENT, ACCENT, ACCENT, BACKDROP]);
});

await t.test('a text box, with the clipboard and an input method', async (t) => {
  const text = () => game.eval('Entry.getText()');
  await click('Entry', 200, 16);
  await keyboard.type(' für Zoë');
  await mouse.dblclick(...(await pointIn('Entry', 30, 16)));
  t.same(await colorAt('Entry', 12, 8), [62, 104, 170], 'a double click marks a word');
  await keyboard.press('Control+x');
  t.equal(await page.evaluate('navigator.clipboard.readText()'), 'GuiTextEditCtrl');
  await keyboard.press('End');
  await keyboard.press('Control+v');
  t.equal(await text(), ' für ZoëGuiTextEditCtrl');
  await keyboard.press('Control+z');

  const session = await page.context().newCDPSession(page);
  await session.send('Input.imeSetComposition', { text: 'にほ', selectionStart: 2, selectionEnd: 2 });
  t.same(
    [await text(), await page.evaluate('flywheel.console.sim.find("Entry").view.composition')],
    [' für Zoë', 'にほ'],
  );
  await session.send('Input.insertText', { text: '日本' });
  t.equal(await text(), ' für Zoë日本');
  await game.eval('Entry.password = true;');
  await game.pixels();
  t.equal(await page.evaluate('document.activeElement.type'), 'password');
  await game.eval('Entry.password = false; Entry.makeFirstResponder(false);');
});

await t.test('a menu, lists, tabs and a window', async (t) => {
  await click('Menu');
  t.same(await colorAt('Menu', 200, 40), ACCENT, 'the open list marks the choice');
  await click('Menu', 20, 70);
  await mouse.move(...(await pointIn('Scroller')));
  await mouse.wheel(0, 400);
  await game.until('Scroller.getScrollPositionY() == 240');
  await click('Scroller', 50, 10);
  t.same(await colorAt('Scroller', 150, 10), ACCENT);
  await click('Book', 200, 16);
  await click('Items', 100, 30);
  t.same([await colorAt('Items', 300, 30), await colorAt('Items', 12, 12)], [ACCENT, [0, 255, 0]]);
  await mouse.move(...(await pointIn('Frame', 200, 12)));
  await mouse.down();
  await mouse.move(440, 62);
  await mouse.up();
  t.equal(
    await game.eval('Menu.getText() SPC Table.getSelectedId() SPC Items.getSelectedItem() SPC Frame.position'),
    'Second 10 1 240 50',
  );
  await click('Frame', 451, 17);
  t.same(await colorAt('Frame'), BACKDROP);
});

await t.test('a frame that is drawn in part is the same as one drawn whole', async (t) => {
  await game.eval(
    'Frame.setVisible(true); Canvas.repaint(); Frame.setPosition(200, 30); Canvas.repaint(); Tick.text = "Changed";',
  );
  const [part, whole] = await page.evaluate(() =>
    ['', 'Canvas.reset();'].map((script) => [
      flywheel.eval(`${script} Canvas.repaint(); return Canvas.getUpdateRegion();`),
      document.querySelector('canvas').toDataURL(),
    ]),
  );
  t.ok(part[1] === whole[1], `${part[0]} and ${whole[0]}`);
  t.equal(await game.eval('Canvas.repaint(); return $GFXDeviceStatistics::drawCalls;'), '0');
});

await t.test('skins and pictures', async (t) => {
  const classes = 'Button CheckBox Slider PopUpMenu Scroll Window BitmapBorder'.split(' ');
  await game.eval(`
    new GuiControlProfile(Skinned) { bitmap = "art/skin"; };
    Canvas.setContent(new GuiControl(Sheet) {
      ${classes.map((name, index) => `new Gui${name}Ctrl(${name}) { profile = Skinned; position = "${100 * index} 0"; extent = "90 60"; };`).join('')}
      new GuiBitmapButtonCtrl(Go) { bitmap = "art/go"; position = "0 100"; };
      new GuiIconButtonCtrl(Icon) { iconBitmap = "art/go_h"; iconLocation = Right; position = "100 100"; command = "$icon++;"; };
      new GuiBitmapCtrl(Tinted) { bitmap = "art/stripes"; color = "255 0 255"; position = "200 100"; };
      new GuiChunkedBitmapCtrl(Tiled) { bitmap = "art/stripes"; tile = true; position = "300 100"; };
    });
    Canvas.repaint();`);
  const partAt = async (...spot) =>
    ((color) => (color[0] === 0 && color[2] === 200 ? color[1] / 5 : color))(await colorAt(...spot));
  await mouse.move(5, 300);
  const expected = [
    ['Button', 0, 0, 0],
    ['Button', 81, 30, 4],
    ['Button', 89, 59, 8],
    ['CheckBox', 3, 30, 0],
    ['Slider', 30, 3, 1],
    ['Slider', 45, 3, 3],
    ['PopUpMenu', 88, 3, 2],
    ['Scroll', 86, 3, 2],
    ['Scroll', 86, 25, 17],
    ['Window', 20, 3, 14],
    ['Window', 3, 30, 18],
    ['BitmapBorder', 45, 3, 2],
  ];
  for (const [name, x, y, part] of expected) t.same(await partAt(name, x, y), part, `${name} at ${x} ${y}`);
  await click('CheckBox');
  await mouse.move(45, 30);
  t.same([await partAt('CheckBox', 3, 30), await partAt('Button')], [1, 22]);

  const states = [await colorAt('Go')];
  for (const act of [() => mouse.move(20, 120), () => mouse.down()]) states.push(await act().then(() => colorAt('Go')));
  await mouse.up();
  t.same(states, [
    [200, 0, 0],
    [0, 200, 0],
    [0, 0, 200],
  ]);
  await click('Icon');
  t.same(
    [await colorAt('Icon', 56, 32), await game.eval('$icon'), await colorAt('Tinted', 3, 3)],
    [[0, 200, 0], '1', [255, 0, 255]],
  );
  t.same([(await colorAt('Tiled', 10, 3))[0], (await colorAt('Tiled', 11, 3))[0]], [255, 0]);
  await game.eval('Canvas.setCursor(new GuiCursor() { bitmapName = "art/go_d"; hotSpot = "4 4"; });');
  await mouse.move(500, 300);
  t.same(
    [await colorAt('Sheet', 497, 297), await page.evaluate('document.querySelector("canvas").style.cursor')],
    [[0, 0, 200], 'none'],
  );
});

await t.test('200 controls with skins, text and 14 pictures take one draw call', async (t) => {
  await game.eval(`Canvas.setCursor(""); Sheet.clear();
    for (%n = 0; %n < 200; %n++)
      Sheet.add(new (%n % 2 ? GuiButtonCtrl : GuiBitmapCtrl)() { position = %n % 20 * 38 SPC mFloor(%n / 20) * 40; extent = "36 36";
        profile = Skinned; text = %n; bitmap = "art/tile" @ %n / 2 % 14; });`);
  t.same(await colorAt('Sheet.getObject(26)'), [130, 99, 99]);
  t.equal(await game.eval('Canvas.reset(); Canvas.repaint(); return $GFXDeviceStatistics::drawCalls;'), '1');
});

await t.test('keys go by their place, and a gamepad is polled', async (t) => {
  await game.eval(
    'function note(%value) { $notes = $notes @ %value @ " "; } new ActionMap(Keys).push(); Keys.bind(keyboard, w, note); Keys.bind(gamepad, thumbly, note);',
  );
  const session = await page.context().newCDPSession(page);
  const press = async (code: string, key: string, modifiers = 0) => {
    for (const type of ['keyDown', 'keyUp'])
      await session.send('Input.dispatchKeyEvent', {
        type,
        code,
        key,
        modifiers,
        text: type === 'keyDown' && !modifiers ? key : '',
      });
  };
  await press('KeyW', 'z');
  t.equal(await game.eval('$notes @ getKeyLabel(w)'), '1 0 Z', 'on a French keyboard');
  await press('Backquote', '²');
  await press('KeyQ', 'a');
  t.equal(await game.eval('ConsoleEntry.getText()'), 'a');
  await press('KeyW', 'z', 2);
  t.equal(await game.eval('ConsoleEntry.getText()'), '', 'undo is where the Z is printed');
  await press('Backquote', '²');
  await page.evaluate('navigator.getGamepads = () => [{ buttons: [], axes: [0, -0.5] }]');
  await game.until('$notes $= "1 0 0.5 "');
  await page.evaluate('navigator.getGamepads = () => []');
  await game.until('$notes $= "1 0 0.5 0 "');
});

await t.test('fullscreen, video modes and the title', async (t) => {
  await game.eval('Canvas.setWindowTitle("<b>"); Canvas.setVideoMode(380, 210, true);');
  await mouse.click(5, 415);
  await game.until('Canvas.isFullscreen()');
  t.same(await page.evaluate('[document.title, document.querySelector("canvas").width / innerWidth]'), ['<b>', 0.5]);
  t.equal(await game.eval('Canvas.screenToClient(Canvas.clientToScreen("3 4")) SPC Canvas.isMinimized()'), '3 4 0');
  t.same(game.errors, []);
  await page.close();
});

await t.test('on a phone, text has all of the pixels, and a finger taps and scrolls', async (t) => {
  const { game, page, pointIn } = await open({ hasTouch: true, deviceScaleFactor: 3 });
  await game.eval(
    'Entry.profile = new GuiControlProfile() { opaque = true; fillColorHL = "0 0 0"; fontColor = "255 255 255"; }; Entry.text = "l";',
  );
  const picture = await game.pixels();
  const [left, top] = await pointIn('Entry', 0, 16);
  const stem = Array.from({ length: 18 }, (_, x) => picture.at((left + (x + 0.5) / 3) / WIDTH, top / HEIGHT)[0]);
  t.ok(
    stem.includes(255) && stem.filter((level) => level > 20 && level < 235).length <= 2,
    'its edges are one pixel wide',
    { stem },
  );

  await page.touchscreen.tap(...(await pointIn('Push')));
  const [session, [x, y]] = [await page.context().newCDPSession(page), await pointIn('Scroller')];
  for (const [type, down] of [['touchStart', 0], ['touchMove', -50], ['touchMove', -100], ['touchEnd']])
    await session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: down === undefined ? [] : [{ x, y: y + down }],
    });
  await game.until('Scroller.getScrollPositionY() == 100');
  t.equal(await game.eval('$pushed SPC Table.getSelectedId()'), '1 -1');
});
