// Runs filters over standard input, as tests/support/chain.c does. Each argument is a filter, or --OPTION[=VALUE] of
// the last.
import { buffer } from "node:stream/consumers";
import { load } from "../../build/web/package/dist/index.js";

const steps = [];
for (const argument of process.argv.slice(2)) {
  const [, option, value = true] = /^--([^=]+)(?:=(.*))?$/s.exec(argument) ?? [];
  if (option) steps.at(-1)[1][option] = value;
  else steps.push([argument, {}]);
}
const input = [{ name: "<stdin>", contents: await buffer(process.stdin) }];
const onNews = ({ kind, bytes }) => void { output: process.stdout, log: process.stderr }[kind]?.write(bytes);
const result = (await load()).run(steps, input, { onNews, throws: false });
process.exitCode = { ok: 0, refused: 1, "timed-out": 3 }[result.status] ?? 2;
