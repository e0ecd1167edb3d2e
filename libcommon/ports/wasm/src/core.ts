import { LayoutGenerator } from "./layout-generator.js";
import type { Native } from "./native.js";
import type { GeneratorOptions, Layout } from "./types.js";

export { LevelpipeError } from "./errors.js";
export type * from "./types.js";
export type { LayoutGenerator };

/** The generator, loaded. Its calls return when they are done, so a page makes the long ones in a worker. */
export class Core {
  readonly #c: Native;

  /** @internal */
  constructor(c: Native) {
    this.#c = c;
  }

  get version(): string {
    return this.#c.string("lp_version") ?? "";
  }

  /** One layout of a level, which is YAML or JSON text as levelpipe(5) describes it. */
  generate(level: string | Uint8Array, seed: number | bigint = 1, options: GeneratorOptions = {}): Layout {
    const generator = this.generator(level, options);
    try {
      return generator.run(seed);
    } finally {
      generator.free();
    }
  }

  generator(level: string | Uint8Array, options: GeneratorOptions = {}): LayoutGenerator {
    return new LayoutGenerator(this.#c, level, options);
  }
}
