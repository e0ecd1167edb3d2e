// The C library in its memory: calls, strings and callbacks.
import type { Point, WasmSource } from "./types.js";

type Argument = number | bigint;
type Name = `lp_${string}`;

/** What Emscripten's script gives. */
export interface Emscripten {
  [name: `_${string}`]: ((...values: Argument[]) => Argument) | undefined;
  HEAPU8: Uint8Array<ArrayBuffer>;
  addFunction(callback: (...values: number[]) => number, signature: string): number;
  removeFunction(index: number): void;
}

export type Factory = (settings: {
  instantiateWasm(imports: WebAssembly.Imports, ready: (instance: WebAssembly.Instance) => void): object;
}) => Promise<Emscripten>;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

async function read(address: URL | string): Promise<BufferSource> {
  if (String(address).startsWith("file:") && "process" in globalThis) {
    // A name in a variable keeps bundlers for the browser from looking for it.
    const name = "node:fs/promises";
    const files: { readFile(url: URL): Promise<BufferSource> } = await import(
      /* webpackIgnore: true */ /* @vite-ignore */ name
    );
    return files.readFile(new URL(address));
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`cannot fetch ${address}: status ${response.status}`);
  return response.arrayBuffer();
}

async function compile(source: WasmSource): Promise<WebAssembly.Module> {
  if (typeof source === "string" || source instanceof URL) return WebAssembly.compile(await read(source));
  return source instanceof WebAssembly.Module ? source : WebAssembly.compile(source);
}

export class Native {
  readonly #module: Emscripten;
  /** Sixteen bytes for what a call gives back through pointers. */
  readonly out: number;

  private constructor(module: Emscripten) {
    this.#module = module;
    this.out = this.#allocate(16);
  }

  static async load(factory: Factory, source: WasmSource): Promise<Native> {
    const compiled = await compile(source);
    const module = await new Promise<Emscripten>((resolve, reject) => {
      factory({
        instantiateWasm(imports, ready) {
          WebAssembly.instantiate(compiled, imports).then(ready).catch(reject);
          return {};
        },
      }).then(resolve, reject);
    });
    return new Native(module);
  }

  call(name: Name | "malloc" | "free", ...values: Argument[]): Argument {
    const work = this.#module[`_${name}`];
    if (!work) throw new Error(`this build of levelpipe lacks ${name}`);
    return work(...values);
  }

  number(name: Name, ...values: Argument[]): number {
    return Number(this.call(name, ...values));
  }

  flag(name: Name, ...values: Argument[]): boolean {
    return this.call(name, ...values) !== 0;
  }

  string(name: Name, ...values: Argument[]): string | null {
    return this.stringAt(this.number(name, ...values));
  }

  stringAt(start: number): string | null {
    const heap = this.#module.HEAPU8;
    return start ? decoder.decode(heap.subarray(start, heap.indexOf(0, start))) : null;
  }

  /** A struct comes back through a hidden first argument. */
  point(name: Name, ...values: Argument[]): Point {
    this.call(name, this.out, ...values);
    const pair = new DataView(this.#module.HEAPU8.buffer, this.out);
    return [pair.getFloat64(0, true), pair.getFloat64(8, true)];
  }

  /** For a function whose last argument takes the length. */
  bytes(name: Name, ...values: Argument[]): Uint8Array<ArrayBuffer> {
    const start = this.number(name, ...values, this.out);
    return this.bytesAt(start, this.wordAt(this.out));
  }

  bytesAt(start: number, length: number): Uint8Array<ArrayBuffer> {
    return this.#module.HEAPU8.slice(start, start + length);
  }

  wordAt(address: number): number {
    return new DataView(this.#module.HEAPU8.buffer).getUint32(address, true);
  }

  /** Copies bytes in, with a NUL after them, for the length of one call. */
  lend<T>(contents: string | Uint8Array, use: (pointer: number, length: number) => T): T {
    const bytes = typeof contents === "string" ? encoder.encode(contents) : contents;
    if (!ArrayBuffer.isView(bytes)) throw new TypeError("levelpipe takes a string or a Uint8Array");
    const pointer = this.#allocate(bytes.length + 1);
    try {
      this.#module.HEAPU8.set(bytes, pointer);
      this.#module.HEAPU8[pointer + bytes.length] = 0;
      return use(pointer, bytes.length);
    } finally {
      this.call("free", pointer);
    }
  }

  /** Makes a C function, which must not throw. The signature is its result and arguments: i an int, d a double. */
  addCallback(callback: (...values: number[]) => number, signature: string): number {
    return this.#module.addFunction(callback, signature);
  }

  removeCallback(callback: number): void {
    this.#module.removeFunction(callback);
  }

  #allocate(size: number): number {
    const pointer = Number(this.call("malloc", size));
    if (!pointer) throw new RangeError("out of memory");
    return pointer;
  }
}

export function list<T>(count: number, item: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => item(index));
}

/** For the lists that end with NULL. */
export function listUntilNull<T>(item: (index: number) => T | null): T[] {
  const items: T[] = [];
  for (let next = item(0); next !== null; next = item(items.length)) items.push(next);
  return items;
}
