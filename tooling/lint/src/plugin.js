import { noFolderCycle } from './no-folder-cycle.js';
import { noUpwardImport } from './no-upward-import.js';

/** @type {import('eslint').ESLint.Plugin} */
export const plugin = {
  meta: { name: '@polymat/lint' },
  rules: { 'no-folder-cycle': noFolderCycle, 'no-upward-import': noUpwardImport },
};
