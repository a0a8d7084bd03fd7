import t from 'tap';
import { expectAll, start } from '../../support/engine.js';

const LEVEL = `
  datablock ItemData(Coin) {}; datablock PlayerData(Person) {}; new GroundPlane();
  new SimGroup(Level) {
    new Item(Gold) { dataBlock = Coin; static = true; position = "0 0 1"; rotation = "0 0 1 30"; };
    new ConvexShape(Door) { hidden = true; position = "9 0 0"; };
    new Prefab(Hoard) { filename = "hoard.prefab"; position = "50 0 0"; };
  };
  function visit(%position) { new Player(Bob) { dataBlock = Person; position = %position; }; }
  function reload() { Level.save("level.mis"); Level.delete(); Bob.delete(); exec("level.mis"); }`;
const files = {
  'hoard.prefab': '$ThisPrefab = new SimGroup() { new Item(Gem) { dataBlock = Coin; static = true; }; };',
};

await t.test('what a callback has hidden or shown is saved as the level had it', async (t) => {
  const take = 'function Coin::onCollision(%this, %item) { %item.setHidden(true); Door.setHidden(false); }';
  const game = await start(t, `${LEVEL} ${take} visit("0 0 0");`, { files });
  game.tick(3);
  game.eval('Bob.setTransform("50 0 0");');
  game.tick(3);
  expectAll(t, game, {
    'Gold.hidden SPC Gem.hidden SPC Door.hidden': '1 1 0',
    'Hoard.getChangeCount()': 0,
    'reload(); return Gold.hidden SPC Gem.hidden SPC Door.hidden;': '0 0 1',
  });
});

await t.test('an object that is hidden until a scheduled event is saved as visible', async (t) => {
  const game = await start(t, `${LEVEL} visit("20 0 0");`, { files });
  game.eval('Gold.setHidden(true); Gold.schedule(9000, setHidden, false); Door.schedule(9000, setHidden, false);');
  expectAll(t, game, { 'reload(); return Gold.hidden SPC Door.hidden;': '0 1' });
});

await t.test('hiding or showing an object by hand is an edit, and is saved', async (t) => {
  const take = 'function Coin::onCollision(%this, %item) { Door.setHidden(false); }';
  const game = await start(t, `${LEVEL} ${take} visit("0 0 0");`, { files });
  game.tick(3);
  expectAll(t, game, {
    'Gold.hidden = Gem.hidden = true; Door.hidden = false; reload(); return Gold.hidden SPC Gem.hidden SPC Door.hidden;':
      '1 1 0',
  });
});

await t.test('what a player has picked up is saved where it stood', async (t) => {
  const take = 'function Coin::onCollision(%this, %item, %player) { %player.mountObject(%item, 3, "0 0 2"); }';
  const game = await start(t, `${LEVEL} ${take} visit("0 0 0");`, { files });
  game.tick(3);
  game.eval('Bob.setTransform("20 0 0");');
  expectAll(t, game, {
    'Gold.position.x': 20,
    'reload(); return Gold.position SPC Gold.rotation SPC Gold.mountNode @ Gold.mountPID;': '0 0 1 0 0 1 30 0',
  });
});
