// Answers the request on standard input in this fresh process, and prints what that took.
import { readFileSync } from 'node:fs';
import { BUILT_IN_PLUGINS } from '@polymat/cli';
import { execute, fieldNamed, onGenericEngine, Registry } from '@polymat/poly-core';

const genericFields = {
  name: 'generic:FIELD',
  resolve: (name) => onGenericEngine(fieldNamed(name.replace('generic:', ''))),
};
const bench = { name: 'bench', contract: 1, fields: [genericFields] };
const registry = new Registry([...BUILT_IN_PLUGINS, bench]);

const request = JSON.parse(readFileSync(0, 'utf8'));
const { seconds } = execute(registry, request.command, request);
console.log(JSON.stringify({ ...seconds, megabytes: process.resourceUsage().maxRSS / 1024 }));
