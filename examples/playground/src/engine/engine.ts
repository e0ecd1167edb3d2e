import { gunzipSync } from "fflate";
import type { Filter, NamedFile, Result, Step } from "levelpipe";
import { fromBase64 } from "../base64.js";

export type Call = { filter: string } | { steps: Step[]; inputs: NamedFile[]; files: NamedFile[] };

const compiled = WebAssembly.compile(new Uint8Array(gunzipSync(fromBase64(PACKED_WASM))));
const script = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));

export class Stopped extends Error {}

/** The library in a worker. It does one thing at a time: a new call stops the one before. */
export class Engine {
  #worker: Promise<Worker> | undefined;
  #abandon: ((reason: Error) => void) | undefined;

  run(steps: Step[], inputs: NamedFile[], files: NamedFile[] = []): Promise<Result> {
    return this.#call({ steps, inputs, files });
  }

  filter(name: string): Promise<Filter> {
    return this.#call({ filter: name });
  }

  /** A busy worker reads no messages, so it is ended, and the next call starts another. */
  stop(reason: Error = new Stopped()): void {
    if (!this.#abandon) return;
    this.#abandon(reason);
    void this.#worker?.then((worker) => worker.terminate());
    this.#worker = this.#abandon = undefined;
  }

  #call<T>(call: Call): Promise<T> {
    this.stop();
    this.#worker ??= compiled.then((module) => {
      const worker = new Worker(script);
      worker.postMessage(module);
      return worker;
    });
    return new Promise((resolve, reject) => {
      this.#abandon = reject;
      this.#worker?.then((worker) => {
        worker.onerror = (event): void => this.stop(new Error(event.message));
        worker.onmessage = ({ data }: MessageEvent<{ value: T; error?: string }>): void => {
          if (this.#abandon !== reject) return;
          if (data.error) {
            this.stop(new Error(data.error));
          } else {
            this.#abandon = undefined;
            resolve(data.value);
          }
        };
        worker.postMessage(call);
      }, reject);
    });
  }
}
