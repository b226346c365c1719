packages:
  - packages/*
  - apps/*
  - tooling/*

# Both ship their binaries in optional packages, and need no install script.
ignoredBuiltDependencies:
  - esbuild
  - pnpm
