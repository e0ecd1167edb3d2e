// A design in the fragment of an address, which a browser sends to no server.
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { fromBase64, toBase64 } from "../base64.js";
import { type Design, STYLES } from "../engine/search.js";

export function toFragment(design: Design): string {
  const pack = (text: string): string => toBase64(deflateSync(strToU8(text), { level: 9 }));
  const fields = new URLSearchParams({ seed: String(design.seed), style: design.style, level: pack(design.text) });
  if (design.kept.length) fields.set("kept", pack(JSON.stringify(design.kept)));
  return `#${fields}`;
}

/** Undefined if it holds no level. Throws if it is damaged. */
export function fromFragment(fragment: string): Design | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const unpack = (field: string): string => strFromU8(inflateSync(fromBase64(fields.get(field) ?? "")));
  if (!fields.has("level")) return undefined;
  const seed = Number(fields.get("seed") ?? 1);
  const style = fields.get("style") ?? "plan";
  const kept: Design["kept"] = fields.has("kept") ? JSON.parse(unpack("kept")) : [];
  if (!Number.isSafeInteger(seed) || !Object.hasOwn(STYLES, style) || !kept.every((room) => room.id)) {
    throw new Error("damaged link");
  }
  return { text: unpack("level"), seed, style: style as Design["style"], kept };
}
