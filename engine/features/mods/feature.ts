/** Scripts and art that a server adds to its game, and sends to its clients. */
import { Network } from '../../../net/session/network.js';
import { ClientEvents } from '../../game/connection/client-events.js';
import { AddOns } from '../../game/content/add-ons.js';
import { FileEdits } from '../../game/content/file-edits.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { ClientMods } from './client-mods.js';
import { MANIFEST_FILE, MODS_FOLDER } from './manifest.js';
import { ModEvent } from './mod-event.js';
import { Mods } from './mods.js';

export const feature: Feature = {
  name: 'mods',
  bindings,
  install(console) {
    const mods = console.service(Mods);
    console.service(Network).eventTypes.push(ModEvent);
    console.service(ClientEvents).disconnected.connect(() => console.service(ClientMods).removeAll());
    console.service(FileEdits).filters.push((path) => mods.takeEdit(path));
    console.service(AddOns).loader = {
      folder: MODS_FOLDER,
      manifestFile: MANIFEST_FILE,
      enabledNames: () => mods.enabled.map(({ name }) => name),
      enable: (name) => void mods.enableMod(name),
      addClient: () => mods.addClient(),
    };
  },
};
