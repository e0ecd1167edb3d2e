// The playground in a real browser. Screenshots go to build/web/screenshots.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, afterEach, test } from "node:test";
import { browser, PLAYGROUND, visit } from "./browser.mjs";

const user = await visit();
const { page, settled, room, press, write, drag, download, nodeAt, shoot } = user;
after(() => browser.close());
afterEach(() => assert.deepEqual(user.faults.splice(0), []));

const SMALL = `name: small   # as typed
shapes: {cell: {rect: [4, 4]}, hall: {rect: [8, 4], transforms: rotate}}
routes: true
edges:
  - [a, b]
  - [b, c]
`;
const text = async () => (await download("The level's text")).bytes.toString();
const placed = async () => JSON.parse((await download("Data for a game")).bytes);
const outlineOf = (layout, id) => layout.rooms.find((one) => one.id === id).outline;

async function start(level) {
  await page.getByText("Text", { exact: true }).click();
  await page.selectOption("#examples", "crypt");
  await write(level);
  await settled();
}

test("every example in the menu gives a map", async () => {
  for (const file of readdirSync("examples").filter((name) => name.endsWith(".yaml"))) {
    await page.selectOption("#examples", file.replace(".yaml", ""));
    await settled();
    assert.match(await page.textContent("#status"), /^\d+ rooms/, file);
    await shoot(file);
  }
});

test("the map follows an edit, and names stay text", async () => {
  const name = "<img src=x onerror=alert(1)>&amp;";
  await start(`${SMALL}  - [c, "${name}"]\n`);
  assert.equal(await room(name).count(), 1);
  await page.keyboard.insertText(`start: "<b>${name}"`);
  await settled();
  assert.ok((await page.textContent("#messages")).includes("<b><img"));
  assert.equal(await page.locator("img[src=x]").count(), 0);
});

test("an error is marked at its line", async () => {
  await start(SMALL.replace("routes", "ruotes"));
  assert.match(await page.textContent("#messages"), /^Line 3: .*ruotes.*routes/);
  assert.equal(await page.textContent(".cm-lintRange-error"), "ruotes: true");
  await page.click("#messages button");
  assert.equal(await page.textContent(".cm-activeLine"), "ruotes: true");
  await shoot("error");
});

test("an impossible level says why", async () => {
  await start(`${SMALL}bounds: [5, 5]\n`);
  assert.match(await page.innerText("#failure"), /cannot be made.*bounds/s);
});

test("completion offers keys, keywords and names, inside shapes too", async () => {
  for (const [typed, wanted] of [
    ["shapes:\n  cell:\n    rect: [4, 4]\n    tr", "transforms"],
    ["shapes:\n  cell: {rect: [4, 4], transforms: ro", "rotate"],
    ["shapes: {cell: {rect: [4, 4]}}\nrooms:\n  a: {shapes: [ce", "cell"],
    ["edges:\n  - [gate, hall]\n  - {from: hall, lo", "lock"],
    ["edges:\n  - [gate, hall]\nstart: ga", "gate"],
  ]) {
    await write(typed);
    await page.keyboard.press("Control+Space");
    await page.locator(".cm-completionLabel", { hasText: wanted }).waitFor();
    await shoot(`complete-${wanted}`);
    await page.keyboard.press("Escape");
  }
});

test("the mouse draws an edge and a room, and removes them", async () => {
  await start(SMALL);
  await page.getByText("Graph", { exact: true }).click();
  await drag(await nodeAt("a"), await nodeAt("c"));
  await page.waitForSelector('#result[aria-busy="true"]');
  await settled();
  assert.equal(await text(), `${SMALL}  - [a, c]\n`);
  await drag(await nodeAt("b"), { x: 30, y: 120 });
  await room("room1").waitFor();
  await shoot("graph");
  const { x, y } = await nodeAt("room1");
  await page.mouse.click(x, y);
  await page.keyboard.press("Delete");
  await room("room1").waitFor({ state: "detached" });
  assert.equal(await text(), `${SMALL}  - [a, c]\n`);
});

test("the keyboard joins, renames and undoes", async () => {
  await start(`${SMALL}start: c\n`);
  await page.getByLabel("Text", { exact: true }).press("ArrowRight");
  await page.getByLabel("Room", { exact: true }).fill("c");
  await page.keyboard.press("Tab");
  await page.keyboard.type("007\n");
  await room("007").waitFor();
  await page.getByLabel("Room", { exact: true }).fill("c");
  await page.getByLabel("Other room").fill("x, y: z");
  await press("Rename");
  assert.equal(await room("x, y: z").count(), 1);
  await press("Undo");
  assert.equal(await text(), `${SMALL}  - [c, 007]\nstart: c\n`);
});

test("an edit keeps a catalog and every other line", async () => {
  const inn = readFileSync("examples/inn.yaml", "utf8");
  await page.selectOption("#examples", "inn");
  await settled();
  await page.locator(".handle").first().press("ArrowUp");
  await page.keyboard.press("Enter");
  const edited = await text();
  assert.notEqual(edited, inn);
  assert.equal(edited.replace(/, at: \[[^\]]*\]/, ""), inn);
});

test("a dragged room is pinned where it is dropped, and undo frees it", async () => {
  await start(SMALL);
  const before = outlineOf(await placed(), "a");
  const box = await room("a").boundingBox();
  const unit = box.width / (Math.max(...before.map(([x]) => x)) - Math.min(...before.map(([x]) => x)));
  await drag({ x: box.x + 20, y: box.y + 20 }, { x: box.x + 20 + 2 * unit, y: box.y + 20 + unit });
  await settled();
  assert.deepEqual(
    outlineOf(await placed(), "a"),
    before.map(([x, y]) => [x + 2, y - 1]),
  );
  assert.match(await text(), /a: \{at: \[/);
  await shoot("pinned");
  await press("Undo");
  assert.deepEqual(outlineOf(await placed(), "a"), before);
});

test("the text can move a room that was pinned on the map", async () => {
  await start(SMALL);
  await room("a").press("ArrowLeft");
  await page.keyboard.press("Enter");
  await write((await text()).replace(/at: \[.*?\]/, "at: [50, 60]"));
  await settled();
  assert.deepEqual((await placed()).rooms.find(({ id }) => id === "a").at, [50, 60]);
});

test("kept rooms stay while the rest is redone, and a link carries them", async () => {
  await page.selectOption("#examples", "abbey");
  await settled();
  const before = await placed();
  await room("Cloister").press("Enter");
  await room("Chapel").press("Enter");
  await press("Redo the rest");
  const redone = await placed();
  for (const id of ["Cloister", "Chapel"]) assert.deepEqual(outlineOf(redone, id), outlineOf(before, id));
  assert.notDeepEqual(redone.rooms, before.rooms);
  await shoot("kept");

  await press("Share");
  const friend = await visit(page.url());
  assert.deepEqual(JSON.parse((await friend.download("Data for a game")).bytes), redone);
  await friend.page.goto(page.url().replace(/(level=.{40}).*/, "$1"));
  await friend.page.getByText("This link is damaged").waitFor();
  await friend.page.close();
});

test("a seed is stepped to, or picked from the sheet", async () => {
  await page.selectOption("#examples", "crypt");
  await press("Next seed");
  assert.equal((await placed()).seed, 2);
  await page.getByLabel("Sheet").check();
  await settled();
  assert.equal(await page.locator("#sheet img").count(), 12);
  await shoot("sheet");
  await press("Seed 9");
  assert.equal((await placed()).seed, 9);
});

test("a long search can be stopped, and the next one runs", async () => {
  await page.getByText("Text", { exact: true }).click();
  const edges = Array.from({ length: 400 }, (_, i) => `[r${i}, r${i + 1}]`).join(", ");
  await write(`shapes: {a: {polygon: 8, size: 5}}\nrules: [{compact: 0.999}]\nedges: [${edges}]\n`);
  await press("Stop");
  assert.match(await page.innerText("#failure"), /stopped/);
  await write(SMALL);
  await settled();
  assert.match(await page.textContent("#status"), /^3 rooms/);
});

test("every export downloads", async () => {
  await start(SMALL);
  const starts = { svg: "<svg", png: "\x89PNG", glb: "glTF", json: "{" };
  const titles = await page.locator("#downloads button").allTextContents();
  assert.ok(titles.length >= 13);
  for (const title of titles) {
    const { name, bytes } = await download(new RegExp(`^${title.replace(" .", " *.")}$`));
    assert.ok(name.startsWith("small") && bytes.length > 20, title);
    assert.ok(bytes.toString("latin1").startsWith(starts[name.split(".")[1]] ?? ""), title);
  }
});

test("dropped files are imported", async () => {
  const drop = async (files) => {
    const dataTransfer = await page.evaluateHandle((all) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of all) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    }, files);
    await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  };
  await start(SMALL);
  await drop([["plan.txt", [...Buffer.from("porch den\nden attic\n")]]]);
  await room("attic").waitFor();
  await drop([["broken.tmx", [...Buffer.from("<map")]]]);
  await page.locator("#notice", { hasText: "broken.tmx" }).waitFor();
  const tiled = ["edges.txt", "hall.tmx", "cave.tmx", "vault.tmx", "stone.tsx", "stone.png"];
  await drop(tiled.map((name) => [name, [...readFileSync(`examples/tiled/${name}`)]]));
  await room("vault").waitFor();
  await shoot("imported");
  assert.match((await download(/^Tiled *\.tmx/)).bytes.toString("latin1"), /stone/);
});

test("it fits a narrow screen, from a server too", async (context) => {
  const server = createServer((request, response) => {
    const type = { js: "text/javascript", css: "text/css", html: "text/html" }[request.url.split(".")[1]];
    response.setHeader("Content-Type", type).end(readFileSync(new URL(`.${request.url}`, PLAYGROUND)));
  });
  await new Promise((ready) => server.listen(0, "localhost", ready));
  context.after(() => server.close());
  const address = `http://localhost:${server.address().port}/index.html`;
  const phone = await visit(address, { viewport: { width: 375, height: 740 }, hasTouch: true });
  await phone.shoot("narrow");
  await phone.room("vestry").tap();
  await phone.page.getByText("Graph", { exact: true }).tap();
  await phone.shoot("narrow-graph");
  assert.equal(await phone.page.textContent("#keep-hint"), "1 room kept");
  assert.equal(await phone.page.evaluate(() => document.documentElement.scrollWidth), 375);
  assert.deepEqual(phone.faults, []);
  await phone.page.close();
});
