import t from 'tap';
import { near, start, startSession } from '../../support/engine.js';

const POOL = `
  datablock PlayerData(Swimmer) { boundingBox = "1 1 2"; mass = 90; density = 0.5; };
  datablock RigidShapeData(Cork) { density = 0.5; };
  datablock RigidShapeData(Stone) { density = 2; };
  new PhysicalZone(Pool) { position = "-50 50 -100"; scale = "100 100 100"; };`;

/** Makes a volume a liquid whose surface is at z = 0, as a water feature would. */
function flood(volume) {
  volume.influence = ({ worldBox }, surroundings) =>
    surroundings.immerse({ density: 1, viscosity: 4 }, -worldBox[2] / (worldBox[5] - worldBox[2]));
}

await t.test('in a medium, light shapes float, and heavy ones sink at their terminal speed', async (t) => {
  const game = await start(t, POOL);
  flood(game.object('Pool'));
  game.eval(`new Player(Bob) { dataBlock = Swimmer; position = "0 0 -5"; };
    new RigidShape(Float) { dataBlock = Cork; position = "5 0 -5"; };
    new RigidShape(Weight) { dataBlock = Stone; position = "9 0 -5"; };`);
  game.tick(250);
  near(t, game.numbers('Bob.position.z SPC Float.position.z'), [-1, 0], 0.05, 'half as dense is half submerged');
  near(t, game.numbers('Weight.getVelocity().z'), (-20 * 0.5) / 4, 0.01);
});

await t.test('a client predicts a player in a medium', async (t) => {
  const { session, server, client } = await startSession(t, POOL);
  flood(server.object('Pool'));
  flood(client.object(session.ghostOf('Pool')));
  server.eval('$client0.setControlObject(new Player(Bob) { dataBlock = Swimmer; position = "0 0 -20"; });');
  session.tick(20);
  const corrections = server.eval('$client0.getCorrectionCount()');
  session.tick(100);
  t.ok(server.numbers('Bob.position.z')[0] > -10, 'it has risen');
  t.equal(server.eval('$client0.getCorrectionCount()'), corrections);
});
