// The viewer's script: keeps the current step of a search, moves it by keys and clicks, and draws it.
import type { Content } from "../../grader/pages/html.ts";
import { formatCount } from "../../grader/pages/numbers.ts";
import { fill, find, reveal, roomIn } from "./dom.ts";
import { type Action, PANELS, type PanelName } from "./keys.ts";
import { heuristicOf } from "./replay/candidates.ts";
import { Moment } from "./replay/moment.ts";
import { MOVES } from "./replay/navigation.ts";
import type { History } from "./replay/types.ts";
import { clausesPanel } from "./view/clauses.ts";
import { graphPanel, prepareGraph } from "./view/graph.ts";
import type { Panel, Room } from "./view/panel.ts";
import { resolutionPanel } from "./view/resolution.ts";
import { scoresPanel } from "./view/scores.ts";
import { story } from "./view/story.ts";
import { timelineLegend, timelineTrack } from "./view/timeline.ts";
import { trailPanel } from "./view/trail.ts";
import { treePanel } from "./view/tree.ts";

const PLAY_MILLISECONDS = 900;
/** Keys that are pressed in these belong to them. */
const OWN_KEYS = "input:not(#slider), textarea, select, summary, dialog";

function detailPanel(moment: Moment): Panel {
  const { conflict } = moment.step;
  return conflict?.analysis ? resolutionPanel(moment, conflict, conflict.analysis) : scoresPanel(moment);
}

const DRAW: Record<PanelName, (moment: Moment, room: Room) => Panel> = {
  clauses: clausesPanel,
  graph: graphPanel,
  trail: trailPanel,
  detail: detailPanel,
  tree: treePanel,
};

/** Something to draw in the current step's place, until the next move. */
export interface Overlay {
  moment: Moment;
  story: Content;
  /** Parts of the panels to point at. */
  marks?: { selector: string; verdict: "right" | "wrong" }[];
}

export interface Host {
  actions: readonly Action[];
  onMove(step: number): void;
  /** Asked first, with the step that the action leads to. True means that the host has dealt with it. */
  takesAction?(name: string, target: number | undefined): boolean;
  takesClick?(target: Element): boolean;
}

export class Viewer {
  current = 0;
  overlay: Overlay | undefined;
  /** Undefined while there is nothing to step through. */
  private search: History | undefined;
  private withVisits = false;
  private player: number | undefined;
  private readonly slider = find<HTMLInputElement>("#slider");

  constructor(private readonly host: Host) {
    this.slider.addEventListener("input", () => this.go(Number(this.slider.value)));
    document.addEventListener("keydown", (event) => this.onKey(event));
    document.addEventListener("click", (event) => this.onClick(event));
    addEventListener("resize", () => this.draw());
  }

  /** Draws nothing until the first `go`. */
  load(search: History | undefined): void {
    this.pause();
    this.search = search;
    if (search === undefined) return;
    const { stage } = search.data;
    // Stages 1 to 3 have nothing for the detail panel unless their decisions follow a score.
    const unscored = stage !== "cdcl" && heuristicOf(search, undefined) === undefined;
    find("#panels").className = unscored ? `${stage} unscored` : stage;
    this.withVisits = stage === "watched";
    this.slider.max = String(search.steps.length - 1);
    fill("#chart", timelineTrack(search));
  }

  go(step: number, overlay?: Overlay): void {
    const lastStep = (this.search?.steps.length ?? 1) - 1;
    this.current = Math.max(0, Math.min(lastStep, step));
    this.overlay = overlay;
    if (this.current === lastStep || overlay !== undefined) this.pause();
    this.draw();
    this.host.onMove(this.current);
    window.requestIdleCallback?.(() => {
      const next = this.search?.conflicts.find((conflict) => conflict.step > this.current);
      if (next !== undefined) prepareGraph(next);
    });
  }

  draw(): void {
    const { search, current, overlay } = this;
    if (search === undefined) return;
    const moment = overlay?.moment ?? new Moment(search, current);
    fill("#story", overlay?.story ?? story(moment));
    fill("#legend", timelineLegend(search, current));
    const { line } = search.steps[current];
    fill(
      "#position",
      `Step ${formatCount(current)} of ${formatCount(search.steps.length - 1)}${line > 0 ? `, trace line ${formatCount(line)}` : ""}`,
    );
    this.slider.value = String(current);
    for (const part of document.querySelectorAll(".marked-right, .marked-wrong"))
      part.classList.remove("marked-right", "marked-wrong");
    const rooms = PANELS.map((name) => roomIn(find(`#${name} .content`)));
    for (const [index, name] of PANELS.entries()) {
      const { title, aside, body } = DRAW[name](moment, rooms[index]);
      fill(`#${name} h2 button`, title);
      fill(`#${name} .aside`, aside);
      fill(`#${name} .content`, body);
    }
    for (const { selector, verdict } of overlay?.marks ?? [])
      for (const part of find("#panels").querySelectorAll(selector)) part.classList.add(`marked-${verdict}`);
    for (const name of PANELS) reveal(find(`#${name} .content`));
    for (const name of Object.keys(MOVES))
      document.getElementById(name)?.toggleAttribute("disabled", this.targetOf(name) === current);
    find("#visits").setAttribute("aria-pressed", String(this.withVisits));
    find("#play").setAttribute("aria-pressed", String(this.player !== undefined));
  }

  private targetOf(name: string): number | undefined {
    return this.search && MOVES[name]?.(this.search.steps, this.current, this.withVisits);
  }

  private pause(): void {
    clearInterval(this.player);
    this.player = undefined;
  }

  private move(name: string): void {
    const target = this.targetOf(name);
    if (this.host.takesAction?.(name, target)) return;
    if (target === undefined) this.draw();
    else this.go(target);
  }

  private act(name: string): void {
    const wasPlaying = this.player !== undefined;
    this.pause();
    if (name === "help") find<HTMLDialogElement>("#keys").showModal();
    if (name === "visits") this.withVisits = !this.withVisits;
    if (name === "play" && !wasPlaying && this.search !== undefined)
      this.player = window.setInterval(() => this.move("forward"), PLAY_MILLISECONDS);
    this.move(name);
  }

  private enlarge(name: PanelName | undefined): void {
    for (const each of PANELS)
      find(`#${each}`).classList.toggle("enlarged", each === name && !find(`#${each}`).matches(".enlarged"));
    this.draw();
  }

  private onKey(event: KeyboardEvent): void {
    const { target, key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || find<HTMLDialogElement>("#keys").open) return;
    if (target instanceof Element && target.closest(OWN_KEYS) && target.checkVisibility()) return;
    // Space presses a button that was reached with Tab.
    if (key === " " && target instanceof HTMLButtonElement) return;
    // Caps Lock must not turn the search round.
    const unshifted = event.getModifierState("CapsLock") ? key.toLowerCase() : key;
    const cased = event.shiftKey ? key.toUpperCase() : unshifted;
    const action = this.host.actions.find(({ keys }) => keys.includes(key.length === 1 ? cased : key));
    const panel = PANELS[Number(key) - 1];
    if (action !== undefined) this.act(action.name);
    else if (panel !== undefined || key === "Escape") this.enlarge(panel);
    else return;
    event.preventDefault();
  }

  private onClick({ target, detail: clicks }: MouseEvent): void {
    if (!(target instanceof Element)) return;
    const button = target.closest("button");
    // After a click with the mouse, Space should still step forward.
    if (clicks > 0) button?.blur();
    if (this.host.takesClick?.(target)) return;
    const step = target.closest("[data-step]")?.getAttribute("data-step");
    if (step) this.go(Number(step));
    else if (button?.closest("nav")) this.act(button.id);
    else if (button?.closest(".panel h2")) this.enlarge(button.closest(".panel")?.id as PanelName);
  }
}
