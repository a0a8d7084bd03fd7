export * from './session/net-connection.js';
