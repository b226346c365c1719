// Property tests draw the same cases on every run, unless the environment asks for others.
import fc from 'fast-check';

fc.configureGlobal({
  seed: Number(process.env.POLYMAT_SEED ?? 1),
  numRuns: Number(process.env.POLYMAT_RUNS ?? 25),
});
