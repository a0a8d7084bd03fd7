export * from './channel/net-event.js';
