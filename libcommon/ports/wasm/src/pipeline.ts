import { Caught, LevelpipeError, readMessages, statusOf } from "./errors.js";
import { readLayout } from "./layout.js";
import { list, listUntilNull, type Native } from "./native.js";
import type { Filter, NamedFile, Result, RunOptions, Step } from "./types.js";

/** In the order of lp_news. */
const NEWS = ["output", "file", "log", "progress"] as const;

export function describeFilters(c: Native): Filter[] {
  return listUntilNull((i) => c.number("lp_filter_at", i) || null).map((filter) => ({
    name: c.string("lp_filter_name", filter) ?? "",
    summary: c.string("lp_filter_summary", filter) ?? "",
    options: listUntilNull((i) => c.string("lp_filter_option_name", filter, i)).map((name, i) => ({
      name,
      argument: c.string("lp_filter_option_argument", filter, i),
      help: c.string("lp_filter_option_help", filter, i) ?? "",
      choices: listUntilNull((choice) => c.string("lp_filter_option_choice", filter, i, choice)),
    })),
  }));
}

function addStep(c: Native, pipeline: number, step: Step): void {
  const [program, options = {}] = typeof step === "string" ? [step] : step;
  const filter = c.lend(program, (name) => c.number("lp_filter_find", name));
  if (!filter) {
    throw new LevelpipeError("bad-input", [
      { text: `there is no filter ${program}`, file: null, line: 0, isWarning: false },
    ]);
  }
  c.call("lp_pipeline_add", pipeline, filter);
  for (const [option, value] of Object.entries(options)) {
    if (value === undefined) continue;
    c.lend(option, (name) => c.lend(String(value), (text) => c.call("lp_pipeline_set", pipeline, name, text)));
  }
}

function addFile(c: Native, pipeline: number, as: "input" | "file", file: NamedFile): void {
  c.lend(file.name, (name) =>
    c.lend(file.contents, (bytes, length) => c.call(`lp_pipeline_add_${as}`, pipeline, name, bytes, length)),
  );
}

function readResult(c: Native, pipeline: number, code: number): Result {
  const bytes = c.bytes("lp_pipeline_output", pipeline);
  return {
    status: statusOf(code),
    format: c.string("lp_pipeline_format", pipeline) ?? "",
    bytes,
    text: c.flag("lp_pipeline_is_binary", pipeline) ? "" : new TextDecoder().decode(bytes),
    files: list(c.number("lp_pipeline_file_count", pipeline), (i) => ({
      name: c.string("lp_pipeline_file_name", pipeline, i) ?? "",
      contents: c.bytes("lp_pipeline_file", pipeline, i),
    })),
    messages: readMessages(c, c.number("lp_pipeline_messages", pipeline)),
    log: c.string("lp_pipeline_log", pipeline) ?? "",
  };
}

export function runPipeline(c: Native, steps: Step[], inputs: NamedFile[], options: RunOptions): Result {
  const { onLayout, onNews, dataKeys, files = [], throws = true } = options;
  const caught = new Caught();
  const goesOn = (callback: () => unknown): number =>
    caught.attempt(
      () => Number(callback() !== false),
      () => 0,
    );
  const visitor = c.addCallback((layout) => goesOn(() => onLayout?.(readLayout(c, layout, dataKeys))), "iii");
  const listener = c.addCallback(
    (news, name, bytes, length) =>
      goesOn(() =>
        onNews?.({ kind: NEWS[news] ?? "progress", name: c.stringAt(name), bytes: c.bytesAt(bytes, length) }),
      ),
    "iiiiii",
  );
  const pipeline = c.number("lp_pipeline_new");
  try {
    for (const step of steps) addStep(c, pipeline, step);
    for (const file of files) addFile(c, pipeline, "file", file);
    for (const file of inputs) addFile(c, pipeline, "input", file);
    if (onLayout) c.call("lp_pipeline_visit", pipeline, visitor, 0);
    if (onNews) c.call("lp_pipeline_listen", pipeline, listener, 0);
    const result = readResult(c, pipeline, c.number("lp_pipeline_run", pipeline));
    caught.rethrow();
    if (throws && result.status !== "ok") throw new LevelpipeError(result.status, result.messages);
    return result;
  } finally {
    c.call("lp_pipeline_free", pipeline);
    c.removeCallback(visitor);
    c.removeCallback(listener);
  }
}
