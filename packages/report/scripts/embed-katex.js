// Writes KaTeX's style sheet as a module, with the fonts that our formulas use inside it.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const USED_FONT = /fonts\/KaTeX_(Main-(Regular|Italic)|Math-Italic|Size\d-Regular)\.woff2/;
const NOTICE = '/* KaTeX and its fonts: MIT licence, (c) Khan Academy and other contributors */';

const sheet = createRequire(import.meta.url).resolve('katex/dist/katex.min.css');
const style = readFileSync(sheet, 'utf8').replace(/@font-face\{[^}]*\}/g, (rule) => {
  const path = USED_FONT.exec(rule)?.[0];
  if (!path) return '';
  const font = readFileSync(join(dirname(sheet), path), 'base64');
  return rule.replace(/src:[^}]*/, `src:url(data:font/woff2;base64,${font})`);
});

writeFileSync(
  new URL('../src/html/katex.generated.ts', import.meta.url),
  `export const KATEX_STYLE: string = ${JSON.stringify(NOTICE + style)};\n`,
);
