// Opens the playground in Chromium, or in the browser that CHROMIUM names.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const { chromium } = createRequire(resolve("build/web/playground/package.json"))("playwright-core");

export const PLAYGROUND = pathToFileURL("build/playground/index.html").href;
export const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim(),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});

/** A page, with the steps that the tests share. `faults` gathers script errors and requests to other places. */
export async function visit(address = PLAYGROUND, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 }, ...options });
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) => /^(file|blob|data):|^http:..localhost:/.test(request.url()) || faults.push(request.url()),
  );
  const settled = () => page.waitForSelector('#result[aria-busy="false"]');
  const room = (name) => page.locator("#map").getByRole("button", { name, exact: true });
  await page.goto(address);
  await settled();
  return {
    page,
    faults,
    settled,
    room,
    async press(name) {
      await page.getByRole("button", { name }).first().click();
      await settled();
    },
    async write(text) {
      await page.click(".cm-content");
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
    async drag(from, to) {
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: 4 });
      await page.mouse.up();
    },
    async download(name) {
      await page.getByRole("button", { name: "Download" }).click();
      const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
      return { name: file.suggestedFilename(), bytes: Buffer.concat(await (await file.createReadStream()).toArray()) };
    },
    /** The graph is a canvas, so only Cytoscape knows where a room is on it. */
    nodeAt: (name) =>
      page.$eval(
        "#graph",
        (graph, wanted) => {
          const { x, y } = graph._cyreg.cy
            .nodes()
            .filter((node) => node.data("name") === wanted)
            .renderedPosition();
          const box = graph.getBoundingClientRect();
          return { x: box.x + x, y: box.y + y };
        },
        name,
      ),
    shoot: (name) => page.screenshot({ path: `build/web/screenshots/${name}.png` }),
  };
}
