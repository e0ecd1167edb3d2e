// Answers each call with the library's method of that name. The first message is the compiled WebAssembly.
import { type Levelpipe, load } from "levelpipe";
import type { Call } from "./engine.js";

let loading: Promise<Levelpipe> | undefined;

self.onmessage = async ({ data }: MessageEvent<WebAssembly.Module | Call>): Promise<void> => {
  if (data instanceof WebAssembly.Module) {
    loading = load(data);
    return;
  }
  try {
    const levelpipe = await loading;
    const value =
      "filter" in data
        ? levelpipe?.filters().find(({ name }) => name === data.filter)
        : levelpipe?.run(data.steps, data.inputs, { files: data.files, throws: false });
    postMessage({ value });
  } catch (error) {
    postMessage({ error: String(error) });
  }
};
