import { readFileSync } from 'node:fs';
import { kernelsInUse } from '@polymat/poly-core';

export function describeVersion(): string {
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  const { version } = JSON.parse(manifest) as { version: string };
  return `polymat ${version}, with ${kernelsInUse()} kernels`;
}
