// The npm package, installed from its tarball in another folder.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync, inflateSync } from "node:zlib";

const folder = mkdtempSync(join(tmpdir(), "levelpipe-"));
after(() => rmSync(folder, { recursive: true }));
writeFileSync(join(folder, "package.json"), '{"type": "module"}');
execFileSync("npm", ["install", "--offline", "--no-audit", "--no-fund", process.env.NPM_PACKAGE], { cwd: folder });
writeFileSync(
  join(folder, "both.js"),
  'export * as full from "levelpipe"; export * as core from "levelpipe/generator";',
);
const { full, core } = await import(pathToFileURL(join(folder, "both.js")));
const [levelpipe, small] = [await full.load(), await core.load()];

const installed = (name) => readFileSync(join(folder, "node_modules/levelpipe", name));
const example = (name) => readFileSync(join("examples", name), "utf8");
const native = (command, input) =>
  execFileSync("sh", ["-c", command], { input, maxBuffer: 1e8, env: { PATH: `${process.env.LEVELPIPE_BIN}:/bin` } });
const CRYPT = example("crypt.yaml");

for (const name of readdirSync("examples").filter((file) => file.endsWith(".yaml"))) {
  test(`the generator alone gives the programs' rooms and doors for ${name}`, () => {
    const wanted = JSON.parse(native("layout-anneal -s 5 -t 0 | layout-render -f json", example(name)));
    const { rooms, doors, openings, seed } = small.generate(example(name), 5, { timeout: 0 });
    const byRoom = (room) => [room.id, room.floor, room.shape ?? null, room.outline.length];
    const numbers = (all) => all.flatMap((room) => [room.outline, room.path ?? []].flat(2));
    assert.equal(seed, 5n);
    assert.deepEqual(rooms.map(byRoom), wanted.rooms.map(byRoom));
    // Text has fewer digits than memory.
    const [ours, theirs] = [numbers(rooms), numbers(wanted.rooms)];
    assert.equal(ours.length, theirs.length);
    for (const [i, x] of ours.entries()) assert.ok(Math.abs(x - theirs[i]) < 1e-5, `${x} is not ${theirs[i]}`);
    assert.deepEqual(
      doors.map((door) => [door.rooms.map((room) => rooms[room].id), door.kind, door.isStair]),
      wanted.doors.map((door) => [door.rooms, door.kind ?? null, door.stair ?? false]),
    );
    assert.equal(openings.length, wanted.openings?.length ?? 0);
  });
}

test("the generator alone is at most 300 KB gzipped", () => {
  const scripts = readdirSync(join(folder, "node_modules/levelpipe/dist")).filter(
    (name) => name.endsWith(".js") && name !== "index.js" && name !== "pipeline.js",
  );
  const all = Buffer.concat(["wasm/core.wasm", "wasm/core.js", ...scripts].map((name) => installed(`dist/${name}`)));
  const { length } = gzipSync(all, { level: 9 });
  assert.ok(length <= 300_000, `${length} bytes`);
});

test("a pipeline writes the programs' bytes", () => {
  for (const format of ["svg", "json", "glb"]) {
    const { bytes } = levelpipe.run(
      [
        ["layout-anneal", { seed: 3 }],
        ["layout-render", { format }],
      ],
      CRYPT,
    );
    assert.deepEqual(Buffer.from(bytes), native(`layout-anneal -s 3 | layout-render -f ${format}`, CRYPT));
  }
});

test("a PNG is binary, and holds a picture", () => {
  const { bytes, text } = levelpipe.run(["layout-anneal", ["layout-render", { format: "png", size: 64 }]], CRYPT);
  const png = Buffer.from(bytes);
  const data = png.indexOf("IDAT");
  assert.equal(text, "");
  assert.ok(new Set(inflateSync(png.subarray(data + 4, data + 4 + png.readUInt32BE(data - 4)))).size > 10);
});

test("Tiled's rooms are imported from memory, and a series of maps comes back as files", () => {
  const file = (name) => ({ name, contents: readFileSync(join("examples/tiled", name)) });
  const { files } = levelpipe.run(
    ["level-import", ["layout-anneal", { count: 2 }], ["layout-render", { output: "map-%d.tmx" }]],
    ["edges.txt", "hall.tmx", "cave.tmx", "vault.tmx"].map(file),
    { files: ["stone.tsx", "stone.png"].map(file) },
  );
  const maps = files.filter(({ name }) => name.endsWith(".tmx"));
  assert.deepEqual(
    maps.map(({ name }) => name),
    ["map-1.tmx", "map-2.tmx"],
  );
  assert.match(Buffer.from(maps[0].contents).toString(), /stone/);
});

test("an error carries the library's message, line and status", () => {
  const wrong = "shapes: {cell: {rect: [4, 4]}}\nedges: [[é, b]]\nrooms: {é: {shapes: [cel]}}\n";
  for (const call of [() => small.generate(wrong), () => levelpipe.run(["layout-anneal"], wrong)]) {
    assert.throws(call, (error) => {
      assert.deepEqual(
        [error instanceof full.LevelpipeError, error.status, error.messages[0].line],
        [true, "bad-input", 3],
      );
      return /^level:3: .*cel/.test(error.message);
    });
  }
  assert.throws(() => small.generate(`${CRYPT}bounds: [6, 6]\n`), { status: "refused" });
  assert.throws(() => levelpipe.run([["layout-anneal", { sed: 1 }]], CRYPT), /no option sed.*seed/);
  assert.throws(() => levelpipe.run(["anneal"], CRYPT), /no filter anneal/);
  assert.throws(() => small.generate({ edges: [] }), TypeError);
  assert.throws(() => small.generate(CRYPT, -1), RangeError);
  assert.equal(levelpipe.run(["layout-anneal"], "", { throws: false }).status, "bad-input");
});

test("a generator serves many seeds, copies data, and is of no use once freed", () => {
  const generator = small.generator(CRYPT, { dataKeys: ["boss"] });
  const layout = generator.run(2n ** 63n);
  assert.equal(layout.seed, 2n ** 63n);
  assert.deepEqual(layout.rooms.find((room) => room.id === "tomb").data, { boss: "lich" });
  assert.notDeepEqual(generator.run(1).rooms, layout.rooms);
  assert.deepEqual(generator.run(2n ** 63n), layout);
  generator.free();
  generator.free();
  assert.throws(() => generator.run(1), /freed/);
});

test("a constraint steers the search, time can run out, and what a constraint throws comes back", () => {
  const tombX = (layout) => layout.rooms.find((room) => room.id === "tomb").centre[0];
  const constraints = [{ miss: (layout) => Math.max(0, 15 - tombX(layout)) }];
  for (let seed = 1; seed <= 8; seed++)
    assert.ok(tombX(small.generate(CRYPT, seed, { constraints, timeout: 0 })) >= 15);
  assert.throws(() => small.generate(CRYPT, 1, { constraints: [{ miss: () => 1 }], timeout: 0.1 }), {
    status: "timed-out",
  });
  let calls = 0;
  const generator = small.generator(CRYPT, { constraints: [{ miss: () => (calls++ ? 0 : assert.fail("mine")) }] });
  assert.throws(() => generator.run(1), /mine/);
  assert.equal(generator.run(1).rooms.length, 8);
  generator.free();
});

test("a visitor sees each layout, and can end the run", () => {
  const seeds = [];
  levelpipe.run([["layout-anneal", { count: 50 }]], CRYPT, { onLayout: ({ seed }) => seeds.push(seed) < 3 });
  assert.deepEqual(seeds, [1n, 2n, 3n]);
});

test("a listener takes the output as it comes", () => {
  const pieces = [];
  const onNews = ({ kind, bytes }) => void (kind === "output" && pieces.push(bytes));
  assert.equal(levelpipe.run([["layout-anneal", { count: 3 }]], CRYPT, { onNews }).text, "");
  assert.deepEqual(Buffer.concat(pieces), native("layout-anneal -n 3", CRYPT));
});

test("the README's example runs, and its types hold", () => {
  const [, code] = /```js\n(.*?)```/s.exec(installed("README.md"));
  writeFileSync(join(folder, "use.ts"), `${code}// @ts-expect-error\nlevelpipe.generate(level).rooms[0].nothing;\n`);
  const tsc = resolve("build/web/package/node_modules/.bin/tsc");
  execFileSync(tsc, ["--strict", "--module", "nodenext", "--target", "es2022", "use.ts"], { cwd: folder });
  assert.match(execFileSync(process.execPath, ["use.js"], { cwd: folder }).toString(), /^gate \[/);
});
