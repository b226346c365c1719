// Tests run on the sources, so the WebAssembly that is compiled from them must be up to date.
export async function setup() {
  await import('../../packages/poly-core/scripts/build-kernels.js');
}
