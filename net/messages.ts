export * from './channel/messages.js';
export * from './session/connect-request.js';
