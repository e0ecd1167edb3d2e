// The generator alone, for a game that ships it.
import { Core, type WasmSource } from "./core.js";
import { Native } from "./native.js";
import factory from "./wasm/core.js";

export * from "./core.js";

export async function load(wasm?: WasmSource): Promise<Core> {
  return new Core(await Native.load(factory, wasm ?? new URL("./wasm/core.wasm", import.meta.url)));
}
