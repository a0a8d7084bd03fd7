import { AssetLoads } from '../../../console/assets/asset-loads.js';
import { nameOf, type FilePath } from '../../../console/files/paths.js';
import { ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import type { Int } from '../../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { GfxDevice, PictureFormat } from '../../../gfx/device/device.js';
import type { Size } from '../../../gfx/device/texture.js';
import { Graphics } from '../../../gfx/device/graphics.js';
import type { GuiControl } from '../../../gui/canvas/control.js';
import { Gui } from '../../../gui/canvas/gui.js';
import { GameTSCtrl } from './game-ts-ctrl.js';

const MAX_SIDE = 16384;
const MAX_PIXELS = 2 ** 27;
const MAX_OVERLAP = 0.25;

interface Picture extends Size {
  readonly texels: Uint8Array;
}

/**
 * Saves the window as "PNG" or "JPEG" after the next frame. A page also offers the file as a download. With several
 * tiles a side, the picture shows the scene alone and is that many times as large; `tileOverlap` is the share that is
 * cut from each edge of each tile.
 * @script
 */
export function screenShot(
  console: ScriptConsole,
  file: FilePath,
  format: string = 'PNG',
  tileCount: Int = 1,
  tileOverlap: number = 0,
): void {
  const { canvas, window } = console.service(Gui);
  const { device } = console.service(Graphics);
  if (!/^(png|jpe?g)$/i.test(format)) throw new ScriptError(`${excerpt(format)} is neither PNG nor JPEG`);
  const [type, ending]: [PictureFormat, string] = /^p/i.test(format) ? ['png', '.png'] : ['jpeg', '.jpg'];
  const path = /\.(png|jpe?g)$/i.test(file) ? file : file + ending;
  if (!canvas) throw new ScriptError('there is no canvas');
  if (!console.files.canWrite(path)) throw new ScriptError(`${path} cannot be written`);
  if (!(tileOverlap >= 0 && tileOverlap <= MAX_OVERLAP))
    throw new ScriptError(`an overlap is from 0 to ${MAX_OVERLAP}`);
  if (device.name === 'Null')
    console.log.warnOnce('gfx', 'screenShot: a null device draws nothing, so its pictures are black');

  canvas.repaint();
  const { width, height } = device.window;
  const picture =
    tileCount > 1
      ? drawInTiles(device, findView(canvas), tileCount, tileOverlap)
      : { width, height, texels: device.readPixels(undefined, { x: 0, y: 0, width, height }) as Uint8Array };
  if (tileCount > 1) canvas.reset();
  console.service(AssetLoads).track(path, async () => {
    const bytes = await device.encodePicture(picture, picture.texels, type);
    window.offerDownload?.(nameOf(path), bytes);
    console.files.write(path, bytes);
  });
}

function findView(control: GuiControl): GameTSCtrl | undefined {
  if (control instanceof GameTSCtrl) return control;
  return control
    .children()
    .filter(({ visible }) => visible)
    .map(findView)
    .find(Boolean);
}

function drawInTiles(device: GfxDevice, view: GameTSCtrl | undefined, count: number, overlap: number): Picture {
  const { window } = device;
  const x = Math.round(window.width * overlap);
  const y = Math.round(window.height * overlap);
  const kept = { x, y, width: window.width - 2 * x, height: window.height - 2 * y };
  const width = count * kept.width;
  const height = count * kept.height;
  if (!view) throw new ScriptError('tiles need a GameTSCtrl on the canvas');
  if (Math.max(width, height) > MAX_SIDE || width * height > MAX_PIXELS)
    throw new ScriptError(
      `it would be ${width} by ${height}; the most is ${MAX_SIDE} a side, and ${MAX_PIXELS} pixels`,
    );
  const texels = new Uint8Array(4 * width * height);
  for (let tile = 0; tile < count * count; tile++) {
    const left = (tile % count) * kept.width;
    const top = Math.floor(tile / count) * kept.height;
    const part = {
      x: (left - x) / width,
      y: (top - y) / height,
      width: window.width / width,
      height: window.height / height,
    };
    view.paintScene({ x: 0, y: 0, width: window.width, height: window.height }, part);
    const pixels = device.readPixels(undefined, kept);
    for (let row = 0; row < kept.height; row++)
      texels.set(pixels.subarray(4 * row * kept.width, 4 * (row + 1) * kept.width), 4 * ((top + row) * width + left));
  }
  return { width, height, texels };
}
