export * from './session/admission.js';
