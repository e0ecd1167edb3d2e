import { Caught, LevelpipeError, readMessages, statusOf } from "./errors.js";
import { readLayout } from "./layout.js";
import type { Native } from "./native.js";
import type { Constraint, GeneratorOptions, Layout, Message } from "./types.js";

function check(code: number, messages: Message[] = []): void {
  if (code) throw new LevelpipeError(statusOf(code), messages);
}

/** Keeps what it works out about one level, so use it for many seeds, and then free it. */
export class LayoutGenerator {
  /** What reading the level warned of. */
  readonly warnings: Message[];
  readonly #c: Native;
  readonly #dataKeys: string[] | undefined;
  readonly #callbacks: number[] = [];
  readonly #caught = new Caught();
  #level = 0;
  #generator = 0;
  #running = false;

  /** @internal */
  constructor(c: Native, level: string | Uint8Array, options: GeneratorOptions) {
    this.#c = c;
    this.#dataKeys = options.dataKeys;
    const code = c.lend(options.name ?? "level", (name) =>
      c.lend(level, (text, length) => c.number("lp_level_read", name, text, length, c.out, c.out + 4)),
    );
    this.#level = c.wordAt(c.out);
    this.warnings = this.#takeMessages(c.out + 4);
    try {
      check(code, this.warnings);
      check(c.number("lp_generator_new", this.#level, c.out));
      this.#generator = c.wordAt(c.out);
      if (options.timeout !== undefined) c.call("lp_generator_set_timeout", this.#generator, options.timeout);
      for (const constraint of options.constraints ?? []) this.#add(constraint);
    } catch (error) {
      this.free();
      throw error;
    }
  }

  /** The layout that layout-anneal gives for this seed, on any machine. */
  run(seed: number | bigint = 1): Layout {
    const c = this.#c;
    const whole = BigInt(seed);
    if (whole !== BigInt.asUintN(64, whole)) throw new RangeError("a seed is from 0 to 2 ** 64 - 1");
    if (!this.#generator) throw new Error("this generator was freed");
    this.#requireIdle();
    // Not c.out, which constraints use meanwhile.
    const [code, layout, messages] = c.lend(new Uint8Array(8), (out): [number, number, Message[]] => {
      this.#running = true;
      const status = c.number("lp_generator_run", this.#generator, whole, out, out + 4);
      this.#running = false;
      return [status, c.wordAt(out), this.#takeMessages(out + 4)];
    });
    try {
      c.call("lp_generator_resume", this.#generator);
      this.#caught.rethrow();
      check(code, messages);
      return readLayout(c, layout, this.#dataKeys);
    } finally {
      c.call("lp_layout_free", layout);
    }
  }

  free(): void {
    this.#requireIdle();
    this.#c.call("lp_generator_free", this.#generator);
    this.#c.call("lp_level_free", this.#level);
    this.#generator = this.#level = 0;
    for (const callback of this.#callbacks.splice(0)) this.#c.removeCallback(callback);
  }

  #requireIdle(): void {
    if (this.#running) throw new Error("a constraint cannot run or free its own generator");
  }

  #takeMessages(address: number): Message[] {
    const pointer = this.#c.wordAt(address);
    const messages = readMessages(this.#c, pointer);
    this.#c.call("lp_messages_free", pointer);
    return messages;
  }

  #add({ miss, weight = 0 }: Constraint): void {
    const c = this.#c;
    const giveUp = (): number => {
      c.call("lp_generator_cancel", this.#generator);
      return 0;
    };
    const callback = c.addCallback(
      (layout) => this.#caught.attempt(() => Number(miss(readLayout(c, layout, this.#dataKeys))), giveUp),
      "dii",
    );
    this.#callbacks.push(callback);
    check(c.number("lp_generator_add_constraint", this.#generator, callback, 0, weight));
  }
}
