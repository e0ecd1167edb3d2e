import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { Point } from "levelpipe";
import type { PlacedRoom } from "../engine/search.js";
import { byId, onClick } from "./page.js";

export interface MapListener {
  toggle(room: PlacedRoom): void;
  move(room: PlacedRoom, by: Point): void;
}

/** A room, and the polygon over it that takes the pointer and the keys. */
interface Handle {
  room: PlacedRoom;
  polygon: SVGPolygonElement;
  /** The picture's pixels in a length of 1. */
  scale: number;
}

const SVG = "http://www.w3.org/2000/svg";
const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** Pixels that a click may slip before it is a drag. */
const SLIP = 5;

function shape<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Record<string, unknown>,
): SVGElementTagNameMap[K] {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** layout-render's picture, with pan and zoom, and rooms to click and drag. */
export class MapView {
  /** The step that a room moves by. */
  grid = 1;
  readonly #frame = select(byId("map"));
  readonly #picture = byId("picture");
  readonly #zoom = zoom<HTMLElement, unknown>().scaleExtent([0.02, 20]);
  readonly #listener: MapListener;
  #handles: Handle[] = [];
  #fitted = true;
  /** The room that was just dropped, and where on the screen. */
  #anchor: { id: string; box: DOMRect } | undefined;

  constructor(listener: MapListener) {
    this.#listener = listener;
    this.#zoom
      .filter(
        (event: MouseEvent) =>
          event.type === "wheel" || !(event.button || (event.target as Element).matches(".handle")),
      )
      .on("zoom", ({ transform: { x, y, k }, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
        this.#picture.style.transform = `translate(${x}px, ${y}px) scale(${k})`;
        if (sourceEvent) this.#fitted = false;
      });
    this.#frame.call(this.#zoom);
    onClick("fit", () => this.fit());
    onClick("zoom-in", () => this.#zoomBy(1.4));
    onClick("zoom-out", () => this.#zoomBy(1 / 1.4));
    new ResizeObserver(() => this.#fitted && this.fit()).observe(byId("map"));
  }

  /** With no picture, the last one stays, faded. */
  show(svg: string, rooms: PlacedRoom[]): void {
    this.#picture.classList.toggle("stale", !svg);
    this.#picture.inert = !svg;
    const anchor = this.#anchor;
    this.#anchor = undefined;
    if (!svg) return;
    const focused = this.#handles.find(({ polygon }) => polygon === document.activeElement)?.room.id;
    const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    this.#picture.replaceChildren(root);
    byId("map").style.background = root.querySelector("rect")?.getAttribute("fill") ?? "";
    this.#handles = [...root.querySelectorAll<SVGPolygonElement>("polygon[data-room]")].flatMap((drawn) => {
      const room = rooms[Number(drawn.dataset.room)];
      return room && !room.joins ? [this.#makeHandle(room, drawn)] : [];
    });
    root.append(...this.#handles.map(({ polygon }) => polygon));
    this.#polygonOf(focused)?.focus({ preventScroll: true });
    const anchored = this.#polygonOf(anchor?.id);
    this.fit();
    if (anchor && anchored) this.#glide(anchored, anchor.box);
  }

  mark(kept: Set<string>, pinned: string[]): void {
    for (const badge of this.#picture.querySelectorAll(".badge")) badge.remove();
    for (const { room, polygon } of this.#handles) {
      polygon.setAttribute("aria-pressed", String(kept.has(room.id)));
      const kind = pinned.includes(room.id) ? "pinned" : kept.has(room.id) ? "kept" : undefined;
      const { x, y } = [...polygon.points].reduce((a, b) => (a.x + a.y <= b.x + b.y ? a : b));
      if (kind) polygon.after(shape("circle", { class: `badge ${kind}`, cx: x + 12, cy: y + 12, r: 6.5 }));
    }
  }

  fit(): void {
    const { clientWidth: width, clientHeight: height } = byId("map");
    const { offsetWidth, offsetHeight } = this.#picture;
    if (!offsetWidth || !width) return;
    const scale = Math.min(width / offsetWidth, height / offsetHeight, 1.6);
    const [x, y] = [(width - offsetWidth * scale) / 2, (height - offsetHeight * scale) / 2];
    this.#frame.call(this.#zoom.transform, zoomIdentity.translate(x, y).scale(scale));
    this.#fitted = true;
  }

  #zoomBy(factor: number): void {
    this.#frame.call(this.#zoom.scaleBy, factor);
    this.#fitted = false;
  }

  #polygonOf(id: string | undefined): SVGPolygonElement | undefined {
    return this.#handles.find(({ room }) => room.id === id)?.polygon;
  }

  /** The new picture starts with this room where it was dropped, so that the eye can follow it. */
  #glide(polygon: SVGPolygonElement, dropped: DOMRect): void {
    if (matchMedia("(prefers-reduced-motion)").matches) return;
    const [now, frame] = [polygon.getBoundingClientRect(), byId("map").getBoundingClientRect()];
    const scale = dropped.width / now.width;
    const x = dropped.x - frame.x - (now.x - frame.x) * scale;
    const y = dropped.y - frame.y - (now.y - frame.y) * scale;
    const from = { translate: `${x}px ${y}px`, scale, offset: 0 };
    this.#picture.animate([from], { delay: 250, duration: 500, easing: "ease-in-out", fill: "backwards" });
  }

  #makeHandle(room: PlacedRoom, drawn: SVGPolygonElement): Handle {
    const points = drawn.getAttribute("points");
    const polygon = shape("polygon", { class: "handle", points, tabindex: 0, role: "button", "aria-label": room.id });
    polygon.appendChild(shape("title", {})).textContent = `${room.id} (${room.shape})`;
    const span = (values: number[]): number => Math.max(...values) - Math.min(...values);
    const scale = span([...drawn.points].map(({ x }) => x)) / span(room.outline.map(([x]) => x));
    const handle = { room, polygon, scale };
    this.#listen(handle);
    return handle;
  }

  #listen({ room, polygon, scale }: Handle): void {
    let grabbed: Point | undefined;
    let steps: Point | undefined;
    const carry = (to: Point | undefined): void => {
      steps = to;
      const [x, y] = to ?? [0, 0];
      polygon.setAttribute("transform", `translate(${x * this.grid * scale} ${-y * this.grid * scale})`);
      polygon.classList.toggle("moving", to !== undefined);
    };
    const release = (): void => {
      if (steps) {
        this.#anchor = { id: room.id, box: polygon.getBoundingClientRect() };
        this.#listener.move(room, [steps[0] * this.grid, steps[1] * this.grid]);
      } else {
        this.#listener.toggle(room);
      }
      grabbed = undefined;
      carry(undefined);
    };
    polygon.onpointerdown = (event): void => {
      if (event.button) return;
      grabbed = [event.clientX, event.clientY];
      polygon.setPointerCapture(event.pointerId);
    };
    polygon.onpointermove = ({ clientX, clientY }): void => {
      if (!grabbed) return;
      const [dx, dy] = [clientX - grabbed[0], grabbed[1] - clientY];
      const step = this.grid * scale * zoomTransform(byId("map")).k;
      if (steps || Math.hypot(dx, dy) > SLIP) carry([Math.round(dx / step), Math.round(dy / step)]);
    };
    polygon.onpointerup = (): void => grabbed && release();
    polygon.onblur = polygon.onpointercancel = (): void => {
      grabbed = undefined;
      carry(undefined);
    };
    polygon.onkeydown = (event): void => {
      const arrow = ARROWS[event.key];
      if (arrow) carry([(steps?.[0] ?? 0) + arrow[0], (steps?.[1] ?? 0) + arrow[1]]);
      else if (event.key === "Enter" || event.key === " ") release();
      else if (event.key === "Escape") carry(undefined);
      else return;
      event.preventDefault();
    };
  }
}
