// build.mjs defines these.
declare const WORKER_SCRIPT: string;
/** Gzipped, in base 64. */
declare const PACKED_WASM: string;
declare const EXAMPLES: Record<string, string>;
