// Completes keys and keywords from the schema, and the names of shapes and rooms from the text.
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import levelSchema from "levelpipe/level.schema.json";
import { isMap, isPair, isSeq, parseAllDocuments, stringify, visit } from "yaml";
import { LevelText } from "./level-text.js";

interface Schema {
  $ref?: string;
  description?: string;
  type?: string | string[];
  enum?: unknown[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  items?: Schema;
  anyOf?: Schema[];
  $defs?: Record<string, Schema>;
}

/** Where the cursor is. In the path, null stands for an item of a list. */
interface Place {
  path: (string | null)[];
  isKey: boolean;
  siblings: string[];
}

const ROOT = levelSchema as unknown as Schema;
const CURSOR = "\u{e000}";

function alternatives(schema: Schema | boolean | undefined): Schema[] {
  if (typeof schema !== "object") return [];
  const named = schema.$ref ? ROOT.$defs?.[schema.$ref.replace("#/$defs/", "")] : undefined;
  return [schema, ...[named, ...(schema.anyOf ?? [])].flatMap(alternatives)];
}

function schemasAt(path: Place["path"]): Schema[] {
  return path.reduce(
    (schemas, step) =>
      schemas.flatMap((schema) =>
        alternatives(step === null ? schema.items : (schema.properties?.[step] ?? schema.additionalProperties)),
      ),
    [ROOT],
  );
}

function locate(marked: string): Place | undefined {
  let place: Place | undefined;
  for (const document of parseAllDocuments(marked, { schema: "failsafe" })) {
    if ((document.get("kind") ?? "level") !== "level") continue;
    visit(document, {
      Scalar(role, node, ancestors) {
        if (!String(node.value).includes(CURSOR)) return;
        const isKey = role === "key";
        const path = ancestors.flatMap((step) => (isPair(step) ? [String(step.key)] : isSeq(step) ? [null] : []));
        const map = ancestors.at(-2);
        const siblings = isKey && isMap(map) ? map.items.map((pair) => String(pair.key)) : [];
        place = { path: isKey ? path.slice(0, -1) : path, isKey, siblings };
      },
    });
  }
  return place;
}

function keysAt({ path, siblings }: Place, suffix: string): Completion[] {
  return schemasAt(path)
    .flatMap((schema) => Object.entries(schema.properties ?? {}))
    .filter(([key]) => !siblings.includes(key))
    .map(([label, { description }]) => ({ label, apply: label + suffix, info: description, type: "property" }));
}

function namesAt({ path, isKey }: Place, level: LevelText): string[] {
  const key = path.findLast((step) => step !== null) ?? "";
  if (isKey) return path.length === 1 && key === "rooms" ? level.rooms : [];
  if (/^(shapes|default-shapes|corridors?)$/.test(key)) return level.keysOf("shapes");
  if (key === "piece") return level.keysOf("pieces");
  const namesRoom = /^(edges|start|goal|attach)$/.test(key) || (/^(from|to)$/.test(key) && path.includes("edges"));
  return namesRoom || (path[0] === "rules" && schemasAt(path).some((schema) => schema.$ref?.endsWith("/name")))
    ? level.rooms
    : [];
}

function keywordsAt({ path }: Place): Completion[] {
  return schemasAt(path)
    .flatMap((schema) => schema.enum ?? ([schema.type].flat().includes("boolean") ? [true, false] : []))
    .map((word) => ({ label: String(word), type: "keyword" }));
}

export function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const line = state.doc.lineAt(pos);
  const before = state.sliceDoc(line.from, pos);
  const from = pos - (/[\p{L}\p{N}_][\p{L}\p{N}_-]*$/u.exec(before)?.[0].length ?? 0);
  if (from === pos && !explicit) return null;
  const after = state.sliceDoc(pos, line.to);
  // A word alone on its line is a key, whose colon is yet to come.
  const colon = /^\s*[^\s:]*$/.test(before) && !after.trim() ? ":" : "";
  const marked = state.sliceDoc(0, from) + CURSOR + colon + state.sliceDoc(pos);
  const place = locate(marked);
  if (!place) return null;
  const level = new LevelText(marked);
  const names = namesAt(place, level)
    .filter((name) => !name.includes(CURSOR) && !place.siblings.includes(name))
    .map((label) => ({ label, apply: stringify(label, { schema: "failsafe" }).trim(), type: "variable" }));
  const keys = place.isKey || /^\s*- +[^\s:]*$/.test(before) ? keysAt(place, /^[\w-]*:/.test(after) ? "" : ": ") : [];
  const options = [...keys, ...names, ...(place.isKey ? [] : keywordsAt(place))];
  return {
    from,
    options: [...new Map(options.map((option) => [option.label, option])).values()],
    validFor: /^[\w-]*$/,
  };
}
