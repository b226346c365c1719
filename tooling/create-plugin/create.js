#!/usr/bin/env node
// Copies the template into a new folder, whose name becomes that of the package.
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';

const PLACEHOLDER = 'polymat-plugin-template';

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const [argument] = process.argv.slice(2);
if (!argument) refuse('Name the new folder, as in: npm create @polymat/plugin polymat-mine');
// npm moves to the package of a script, but the user's paths start where the user is.
const folder = resolve(process.env.INIT_CWD ?? '.', argument);
const name = basename(folder);
if (!/^[a-z\d][a-z\d._-]*$/.test(name)) {
  refuse(`${name} cannot name a package. Use lower-case letters, digits and hyphens.`);
}
if (existsSync(folder) && readdirSync(folder).length > 0) refuse(`${folder} is not empty.`);

cpSync(new URL('template', import.meta.url), folder, { recursive: true });
// Under its real name, tools would take the template for a package inside this one.
renameSync(join(folder, 'manifest.json'), join(folder, 'package.json'));
for (const file of ['package.json', 'README.md', 'src/index.ts']) {
  const path = join(folder, file);
  writeFileSync(path, readFileSync(path, 'utf8').replaceAll(PLACEHOLDER, name));
}
// npm leaves a .gitignore out of every package, so the template cannot hold one.
writeFileSync(join(folder, '.gitignore'), 'node_modules\ndist\n');
console.log(`Made ${folder}. There, run: npm install && npm test`);
