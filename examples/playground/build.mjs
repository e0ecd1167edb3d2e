// Usage: node build.mjs EXAMPLES OUT
// A page opened from a disk may not fetch, so the worker, the WebAssembly and the examples are all in one script.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const [examples = "", out = ""] = process.argv.slice(2);
const wasm = createRequire(import.meta.url).resolve("levelpipe/full.wasm");
const common = { bundle: true, minify: true, target: "es2022", legalComments: "none", logLevel: "warning" };

const worker = buildSync({
  ...common,
  entryPoints: ["src/engine/worker.ts"],
  define: { "import.meta.url": "location.href" },
  write: false,
});
const levels = readdirSync(examples)
  .filter((name) => name.endsWith(".yaml"))
  .map((name) => [basename(name, ".yaml"), readFileSync(join(examples, name), "utf8")]);

const page = buildSync({
  ...common,
  entryPoints: { playground: "src/main.ts", style: "src/style.css" },
  outdir: out,
  metafile: true,
  define: {
    WORKER_SCRIPT: JSON.stringify(worker.outputFiles[0].text),
    PACKED_WASM: JSON.stringify(gzipSync(readFileSync(wasm), { level: 9 }).toString("base64")),
    EXAMPLES: JSON.stringify(Object.fromEntries(levels)),
  },
});

const folders = Object.keys(page.metafile.inputs).flatMap(
  (file) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
);
const home = join(dirname(wasm), "../..");
const licences = [...new Set(folders), home, join(home, "licences")].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => /^licen[cs]e(\.|$)|\.txt$/i.test(name))
    .map((name) => `==== ${basename(folder)}: ${name}\n\n${readFileSync(join(folder, name), "utf8")}\n`),
);
writeFileSync(join(out, "licences.txt"), licences.join(""));
copyFileSync("src/index.html", join(out, "index.html"));
