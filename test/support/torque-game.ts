/** A small game that is laid out as Torque's are: it has its own canvas, menu, connection and mission download. */
import { PNG } from 'pngjs';

/** Red, with noise in the lowest bits so that the file is large. */
function largePicture() {
  const picture = new PNG({ width: 256, height: 256 });
  for (let at = 0, seed = 1; at < picture.data.length; at++) {
    seed = (seed * 48271) % 2147483647;
    picture.data[at] = [224, 0, 0, 255][at % 4] | (at % 4 === 3 ? 0 : seed & 31);
  }
  return PNG.sync.write(picture);
}

export const TORQUE_GAME = {
  'main.cs': `
    for ($i = 1; $i < $Game::argc; $i++) {
      if ($Game::argv[$i] $= "-dedicated") $Server::Dedicated = true;
      if ($Game::argv[$i] $= "-mission") $level = $Game::argv[$i + 1];
      if ($Game::argv[$i] $= "-connect") $address = $Game::argv[$i + 1];
    }
    exec("rules/host.cs");
    if (isFile("rules/prefs.cs")) exec("rules/prefs.cs");
    if ($Server::Dedicated) host($level); else exec("rules/guest.cs");`,

  'rules/host.cs': `
    $Pref::Server::Name = "Tiny";
    function host(%level) {
      $Server::MissionName = fileBase(%level);
      setNetPort($Server::Dedicated ? 1 : 0);
      allowConnections(true);
      datablock CameraData(Eye) {};
      datablock AirshipData(Zeppelin) { lift = 3; };
      exec(%level);
      export("$Pref::Server::*", "saved/settings.cs");
    }
    function onServerInfoQuery() { return "fine"; }
    function GameConnection::onConnect(%client) { commandToClient(%client, 'Begin'); }
    function serverCmdWantData(%client) { %client.transmitDataBlocks(1); }
    function GameConnection::onDataBlocksDone(%client) { %client.activateGhosting(); }
    function GameConnection::onGhostAlwaysObjectsReceived(%client) { commandToClient(%client, 'Light'); }
    function serverCmdLit(%client) { %client.setControlObject(new Camera() { dataBlock = Eye; position = "0 0 2"; }); }`,

  'rules/guest.cs': `
    singleton GuiControlProfile(GuiDefaultProfile) { modal = true; };
    new GuiCanvas(Canvas);
    new GuiControl(Menu) {
      extent = "200 100";
      new GuiButtonCtrl() { position = "0 0"; extent = "100 50"; text = "Play"; command = "playAlone();"; };
    };
    new GameTSCtrl(View) { new GuiBitmapCtrl() { position = "0 0"; extent = "40 40"; bitmap = "art/badge"; }; };
    function playAlone() { host("levels/yard.mis"); new GameConnection(ServerConnection).connectLocal(); }
    function joinAt(%address) {
      new GameConnection(ServerConnection).setJoinPassword($password);
      ServerConnection.connect(%address);
    }
    function clientCmdBegin() { commandToServer('WantData'); }
    function clientCmdLight() { $isLighting = lightScene("finishLoading", ""); }
    function finishLoading() { commandToServer('Lit'); }
    function GameConnection::initialControlSet() { Canvas.setContent(View); }
    function GameConnection::onConnectRequestRejected(%this, %reason) { $refusal = %reason; }
    function onServerQueryStatus(%status, %message) { $queryLog = $queryLog @ %status @ ": " @ %message @ "|"; }
    Canvas.setContent(Menu);
    if ($address !$= "") joinAt($address);`,

  'rules/resetPrefs.cs': 'function resetPrefs() { $Pref::Server::Password = ""; }',

  'levels/yard.mis': `new SimGroup(MissionGroup) { new GroundPlane(); new Airship(Blimp) { dataBlock = Zeppelin; }; };`,
  'levels/unused.mis': `new SimGroup(MissionGroup);`,
  'art/badge.png': largePicture(),
  'art/unused.png': largePicture(),
  'art/bytes.bin': Uint8Array.from({ length: 256 }, (_, index) => index),
  'art/marked.txt': '\uFEFFGrüße',
};
