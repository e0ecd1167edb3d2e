// The generator and every filter: import, furniture, keys, pictures and exports.
import { Core, type Filter, type NamedFile, type Result, type RunOptions, type Step, type WasmSource } from "./core.js";
import { Native } from "./native.js";
import { describeFilters, runPipeline } from "./pipeline.js";
import factory from "./wasm/full.js";

export * from "./core.js";

export class Levelpipe extends Core {
  readonly #c: Native;

  /** @internal */
  constructor(c: Native) {
    super(c);
    this.#c = c;
  }

  /** Joins filters as a shell joins the programs of their names. The first reads the input. */
  run(steps: Step[], input: string | Uint8Array | NamedFile[], options: RunOptions = {}): Result {
    return runPipeline(this.#c, steps, Array.isArray(input) ? input : [{ name: "level", contents: input }], options);
  }

  /** What each program's --help says. */
  filters(): Filter[] {
    return describeFilters(this.#c);
  }
}

export async function load(wasm?: WasmSource): Promise<Levelpipe> {
  return new Levelpipe(await Native.load(factory, wasm ?? new URL("./wasm/full.wasm", import.meta.url)));
}
