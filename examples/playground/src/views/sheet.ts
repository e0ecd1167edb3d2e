import type { Outcome } from "../engine/search.js";
import { byId, make } from "./page.js";

export const SHEET_SIZE = 12;

/** Fills the sheet as its maps come. Gives the first outcome that would hold for every seed, or else the last. */
export async function showSheet(
  first: number,
  search: (seed: number) => Promise<Outcome>,
  pick: (seed: number) => void,
): Promise<Outcome> {
  const cells = Array.from({ length: SHEET_SIZE }, (_, i) =>
    make("button", { onclick: () => pick(first + i) }, make("span", {}, `Seed ${first + i}`)),
  );
  byId("sheet").replaceChildren(...cells);
  for (let i = 0; ; i++) {
    const outcome = await search(first + i);
    if (outcome.status === "ok") {
      cells[i]?.prepend(make("img", { alt: "", src: `data:image/svg+xml,${encodeURIComponent(outcome.svg)}` }));
    } else {
      cells[i]?.prepend("No layout");
    }
    if (i === SHEET_SIZE - 1 || outcome.status === "bad-input") return outcome;
  }
}
