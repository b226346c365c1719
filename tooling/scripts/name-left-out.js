// Vitest calls this after its summary, so that a pass is not taken for a pass of everything.
export function teardown() {
  console.log(
    'Left out: the tests in a browser (Chromium), with Octave and SymPy, and of packaging.\n' +
      '`npm run test:peers` runs them; on Debian, `.ci/run` also installs those programs.',
  );
}
