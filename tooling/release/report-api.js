// Writes the report of each entry's public API. With --check it fails on a changed one instead.
import { basename, join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { publicPackages } from './workspace.js';

const isCheck = process.argv.includes('--check');
const SILENT = { default: { logLevel: 'none' } };

/** A subpath of the core has no type that the root lacks, so its report lists only its own names. */
function reportEntry(folder, name, types, isLayer) {
  const entry = join(folder, types);
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: 'NodeNext', target: 'ES2023', strict: true, types: [] },
          files: [entry],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: folder,
        reportTempFolder: join(folder, 'node_modules/.api'),
        includeForgottenExports: !isLayer,
      },
      messages: { extractorMessageReporting: SILENT, tsdocMessageReporting: SILENT },
    },
  });
  const messageCallback = (message) => (message.handled = message.logLevel !== 'error');
  const { apiReportChanged } = Extractor.invoke(config, { localBuild: !isCheck, messageCallback });
  if (!apiReportChanged || !isCheck) return;
  console.error(`${name}.api.md is out of date. Run \`npm run api\`, and add a changeset.`);
  process.exitCode = 1;
}

for (const { folder, manifest } of publicPackages()) {
  for (const [path, { types }] of Object.entries(manifest.exports ?? {})) {
    const isLayer = manifest.name === '@polymat/poly-core' && path !== '.';
    reportEntry(folder, basename(path === '.' ? folder : path), types, isLayer);
  }
}
