// Turns the changesets into versions and changelogs, in the workspace of the current folder.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { alignRanges } from './align-ranges.js';

const changeset = createRequire(import.meta.url).resolve('@changesets/cli/bin.js');

execFileSync(process.execPath, [changeset, 'version'], { stdio: 'inherit' });
alignRanges(process.cwd());
