import { acceptCompletion } from "@codemirror/autocomplete";
import { isolateHistory, redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import { yaml, yamlLanguage } from "@codemirror/lang-yaml";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import type { Message } from "levelpipe";
import { LEVEL } from "../engine/search.js";
import { complete } from "../level/completion.js";
import { byId, make, onClick } from "./page.js";

const COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, color: "#1d5697" },
  { tag: tags.comment, color: "#6d7568" },
  { tag: tags.string, color: "#8a4b12" },
  { tag: tags.labelName, color: "#7a3e9d" },
]);

/** Without the name and line that start it, if it is about the editor's text. */
export function wording({ text, file }: Message): string {
  return file === LEVEL ? text.slice(LEVEL.length).replace(/^(:\d+)?: /, "") : text;
}

/** The level's text, and the messages about it. Every change to the level passes through here, and can be undone. */
export class Editor {
  readonly #view: EditorView;

  constructor(text: string, onChange: () => void) {
    this.#view = new EditorView({
      doc: text,
      parent: byId("text"),
      extensions: [
        basicSetup,
        yaml(),
        syntaxHighlighting(COLOURS),
        yamlLanguage.data.of({ autocomplete: complete }),
        keymap.of([{ key: "Tab", run: acceptCompletion }]),
        lintGutter(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "The level's text" }),
        EditorView.updateListener.of((update) => {
          if (!update.docChanged) return;
          this.#showHistory();
          onChange();
        }),
      ],
    });
    this.#showHistory();
    onClick("undo", () => this.undo());
    onClick("redo", () => redo(this.#view));
    addEventListener("keydown", (event) => {
      const elsewhere = !event.defaultPrevented && !(event.target as Element).matches("input:read-write");
      if (elsewhere && (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z") {
        (event.shiftKey ? redo : undo)(this.#view);
      }
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  get canUndo(): boolean {
    return undoDepth(this.#view.state) > 0;
  }

  undo(): void {
    undo(this.#view);
  }

  /** Changes only the part that differs, and scrolls to it. */
  replace(text: string): void {
    const [old, fresh] = [this.text, text.replace(/\r\n?/g, "\n")];
    if (old === fresh) return;
    const shorter = Math.min(old.length, fresh.length);
    let from = 0;
    let tail = 0;
    while (from < shorter && old[from] === fresh[from]) from++;
    while (from + tail < shorter && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
    this.#view.dispatch({
      changes: { from, to: old.length - tail, insert: fresh.slice(from, fresh.length - tail) },
      selection: { anchor: from },
      scrollIntoView: true,
      annotations: isolateHistory.of("full"),
    });
  }

  showMessages(messages: Message[]): void {
    const { state } = this.#view;
    const marks: Diagnostic[] = [];
    const items = messages.map((message) => {
      const line =
        message.file === LEVEL && message.line ? state.doc.line(Math.min(message.line, state.doc.lines)) : null;
      const severity = message.isWarning ? "warning" : "error";
      const from = line ? line.to - line.text.trimStart().length : 0;
      if (line) marks.push({ from, to: line.to, severity, message: wording(message) });
      const where = line ? [make("b", {}, `Line ${line.number}: `)] : [];
      return make(
        "li",
        {},
        make("button", { className: severity, onclick: () => this.#goTo(from) }, ...where, wording(message)),
      );
    });
    byId("messages").replaceChildren(...items);
    this.#view.dispatch(setDiagnostics(state, marks));
  }

  #goTo(position: number): void {
    byId("show-text").click();
    this.#view.dispatch({
      selection: { anchor: Math.min(position, this.#view.state.doc.length) },
      scrollIntoView: true,
    });
    this.#view.focus();
  }

  #showHistory(): void {
    byId<HTMLButtonElement>("undo").disabled = !this.canUndo;
    byId<HTMLButtonElement>("redo").disabled = !redoDepth(this.#view.state);
  }
}
