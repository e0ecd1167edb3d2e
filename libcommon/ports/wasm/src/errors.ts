import { list, type Native } from "./native.js";
import type { Message, Status } from "./types.js";

const STATUSES: Status[] = ["ok", "refused", "bad-input", "timed-out", "cancelled", "out-of-memory"];

export function statusOf(code: number): Status {
  return STATUSES[code] ?? "bad-input";
}

/** Its `message` is the text of its errors, one to a line. */
export class LevelpipeError extends Error {
  override readonly name = "LevelpipeError";

  constructor(
    readonly status: Status,
    readonly messages: Message[],
  ) {
    const errors = messages.filter((message) => !message.isWarning);
    super(errors.map((message) => message.text).join("\n") || status);
  }
}

export function readMessages(c: Native, messages: number): Message[] {
  return list(c.number("lp_messages_count", messages), (i) => ({
    text: c.string("lp_messages_text", messages, i) ?? "",
    file: c.string("lp_messages_file", messages, i),
    line: c.number("lp_messages_line", messages, i),
    isWarning: c.flag("lp_messages_is_warning", messages, i),
  }));
}

/** Holds what a callback threw until the C code under it has returned. */
export class Caught {
  readonly #errors: unknown[] = [];

  attempt(work: () => number, otherwise: () => number): number {
    try {
      return work();
    } catch (error) {
      this.#errors.push(error);
      return otherwise();
    }
  }

  rethrow(): void {
    if (this.#errors.length) throw this.#errors.splice(0)[0];
  }
}
