// The core as this command sees it, whether it is installed beside it or bundled into it.
export * from '@polymat/poly-core';
