export { extensionField, type ExtensionField } from './extension-field.js';
