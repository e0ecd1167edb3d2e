import cytoscape from "cytoscape";
import edgehandles from "cytoscape-edgehandles";
import type { PlacedRoom } from "../engine/search.js";
import type { LevelText } from "../level/level-text.js";
import { byId, make, notify, onClick } from "./page.js";

cytoscape.use(edgehandles);

const ACCENT = "#2563a8";
const STYLE: cytoscape.StylesheetJson = [
  {
    selector: "node[name]",
    style: {
      label: "data(name)",
      shape: "round-rectangle",
      width: (node: cytoscape.NodeSingular) => 22 + 7 * node.data("name").length,
      height: 30,
      color: "#2b303b",
      "font-size": 13,
      "text-valign": "center",
      "background-color": "#f4dda9",
      "border-color": "#2b303b",
      "border-width": 1.5,
    },
  },
  {
    selector: "edge",
    style: { width: 2.5, "line-color": "#767c88", "target-arrow-color": "#767c88", "curve-style": "straight" },
  },
  { selector: "edge[?directed]", style: { "target-arrow-shape": "triangle" } },
  {
    selector: "edge[label]",
    style: {
      label: "data(label)",
      "font-size": 11,
      color: "#626876",
      "text-background-color": "white",
      "text-background-opacity": 1,
    },
  },
  {
    selector: "node:selected, .eh-source, .eh-target",
    style: { "background-color": "#cfe0f3", "border-color": ACCENT },
  },
  { selector: "edge:selected, .eh-preview, .eh-ghost-edge", style: { "line-color": ACCENT, width: 4 } },
  { selector: ".eh-ghost-edge.eh-preview-active", style: { opacity: 0 } },
];

/** The level's graph, to draw on. It holds nothing but positions: each gesture edits the text, which is shown again. */
export class GraphView {
  readonly #graph = cytoscape({
    container: byId("graph"),
    style: STYLE,
    minZoom: 0.1,
    maxZoom: 1.5,
    boxSelectionEnabled: false,
  });
  readonly #positions = new Map<string, cytoscape.Position>();
  readonly #first = byId<HTMLInputElement>("first-room");
  readonly #second = byId<HTMLInputElement>("second-room");
  readonly #edit: (change: (level: LevelText) => void) => void;
  #placed: PlacedRoom[] | undefined;

  constructor(edit: (change: (level: LevelText) => void) => void) {
    this.#edit = edit;
    this.#listenToGestures();
    this.#listenToForm();
    onClick("tidy", () => this.#tidy());
  }

  show(level: LevelText): void {
    if (byId("graph-pane").hidden || !level.isSound) return;
    const { rooms, edges } = level;
    const ids = new Map(rooms.map((name, i) => [name, `room${i}`]));
    const strangers = rooms.filter((name) => !this.#positions.has(name));
    for (const name of strangers) {
      const edge = edges.find(({ from, to }) => from === name || to === name);
      const { x, y } = (edge && this.#positions.get(edge.from === name ? edge.to : edge.from)) ?? { x: 0, y: 0 };
      const angle = this.#positions.size * 2.4;
      this.#positions.set(name, { x: x + 90 * Math.cos(angle), y: y + 70 * Math.sin(angle) });
    }
    this.#graph.resize().elements().remove();
    this.#graph.add([
      ...rooms.map((name) => ({
        data: { id: ids.get(name), name },
        position: { x: 0, y: 0, ...this.#positions.get(name) },
      })),
      ...edges.map((edge) => ({ data: { ...edge, source: ids.get(edge.from), target: ids.get(edge.to) } })),
    ]);
    byId("room-names").replaceChildren(...rooms.map((value) => make("option", { value })));
    if (strangers.length > 2 || strangers.length === rooms.length) this.#tidy();
  }

  /** For another level, which is tidied once its map comes. */
  forget(): void {
    this.#positions.clear();
    this.#placed = undefined;
  }

  follow(placed: PlacedRoom[]): void {
    const isFirst = !this.#placed;
    this.#placed = placed;
    if (isFirst && !byId("graph-pane").hidden) this.#tidy();
  }

  /** Rooms stand as on the map if it has them all on one floor, since no edges cross there. */
  #tidy(): void {
    const nodes = this.#graph.nodes();
    const placed = this.#placed ?? [];
    const centres = new Map(
      placed.map(({ id, outline }) => {
        const mean = (axis: 0 | 1): number => outline.reduce((sum, point) => sum + point[axis], 0) / outline.length;
        return [id, { x: mean(0), y: -mean(1) }];
      }),
    );
    const flat = new Set(placed.map((room) => room.floor)).size === 1;
    const asMapped =
      flat && nodes.toArray().every((node) => centres.has(node.data("name"))) && this.#graph.edges().length > 0;
    if (asMapped) {
      nodes.positions((node) => centres.get(node.data("name")) ?? node.position());
      const lengths = this.#graph.edges().map((edge) => {
        const [a, b] = [edge.source().position(), edge.target().position()];
        return Math.hypot(a.x - b.x, a.y - b.y);
      });
      const scale = 100 / (lengths.sort((a, b) => a - b)[lengths.length >> 1] || 1);
      nodes.positions((node) => ({ x: node.position("x") * scale * 1.5, y: node.position("y") * scale * 0.85 }));
    } else {
      this.#graph.layout({ name: "cose", animate: false, randomize: true, idealEdgeLength: () => 50 }).run();
    }
    for (const node of nodes) this.#remember(node);
    this.#graph.fit(undefined, 50);
  }

  #remember(node: cytoscape.NodeSingular): void {
    this.#positions.set(node.data("name"), { ...node.position() });
  }

  #addRoom(at: cytoscape.Position, neighbour?: string): void {
    this.#edit((level) => {
      const name = level.freshName();
      this.#positions.set(name, { ...at });
      if (neighbour === undefined) level.addRoom(name);
      else level.join(neighbour, name);
      this.#fill(name, "");
    });
  }

  #fill(first: string, second: string): void {
    this.#first.value = first;
    this.#second.value = second;
  }

  #listenToGestures(): void {
    const graph = this.#graph;
    const drawing = graph.edgehandles({ snap: false, hoverDelay: 0, canConnect: (from, to) => !from.same(to) });
    const arrange = byId<HTMLInputElement>("arrange");
    const setMode = (): void => (arrange.checked ? drawing.disableDrawMode() : drawing.enableDrawMode());
    arrange.addEventListener("change", setMode);
    setMode();
    // The gesture must end before the graph is built again under it.
    graph.on("ehcomplete", (_, ...[from, to]: cytoscape.NodeSingular[]) => {
      setTimeout(() => this.#edit((level) => level.join(from?.data("name"), to?.data("name"))));
    });
    graph.on("ehcancel", ({ position }, ...[from]: cytoscape.NodeSingular[]) => {
      const onRoom = graph.nodes("[name]").some((node) => {
        const { x1, x2, y1, y2 } = node.boundingBox();
        return position.x > x1 - 12 && position.x < x2 + 12 && position.y > y1 - 12 && position.y < y2 + 12;
      });
      if (!onRoom) setTimeout(() => this.#addRoom(position, from?.data("name")));
    });
    graph.on("dbltap", ({ target, position }) => (target === graph ? this.#addRoom(position) : this.#second.focus()));
    graph.on("dragfree", "node", ({ target }) => this.#remember(target));
    graph.on("tap", "node[name]", ({ target }) => this.#fill(target.data("name"), ""));
    graph.on("tap", "edge[from]", ({ target }) => this.#fill(target.data("from"), target.data("to")));
    addEventListener("keydown", ({ key, target }) => {
      const chosen = !byId("graph-pane").hidden && graph.$(":selected").nonempty() && target === document.body;
      if (chosen && (key === "Delete" || key === "Backspace")) byId("remove").click();
    });
  }

  #listenToForm(): void {
    const submit = (change: (level: LevelText, first: string, second: string) => void): void => {
      const [first, second] = [this.#first.value.trim(), this.#second.value.trim()];
      if (this.#first.reportValidity() && first) this.#edit((level) => change(level, first, second));
    };
    byId("graph-form").addEventListener("submit", (event) => {
      event.preventDefault();
      submit((level, first, second) => {
        if (second) level.join(first, second);
        else level.addRoom(first);
        this.#fill(second || first, "");
      });
    });
    onClick("rename", () =>
      submit((level, room, name) => {
        if (!name || level.rooms.includes(name)) return notify("Give it a new name in the second field.");
        const position = this.#positions.get(room);
        if (position) this.#positions.set(name, position);
        level.rename(room, name);
        this.#fill(name, "");
      }),
    );
    onClick("remove", () =>
      submit((level, first, second) => {
        if (second) level.remove(first, second);
        else level.remove(first);
        this.#fill("", "");
      }),
    );
  }
}
