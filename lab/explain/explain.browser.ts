// The page's script: keeps the current step, and draws it.
import { formatCount } from "../../grader/pages/numbers.ts";
import { DATA_ID, type PageData } from "./data.ts";
import { fill, find, reveal, roomIn } from "./dom.ts";
import { ACTIONS, PANELS, type PanelName } from "./keys.ts";
import { heuristicOf } from "./replay/candidates.ts";
import { replay } from "./replay/history.ts";
import { Moment } from "./replay/moment.ts";
import { following, INNER_STEPS, stepInAddress } from "./replay/navigation.ts";
import type { Step } from "./replay/types.ts";
import { clausesPanel } from "./view/clauses.ts";
import { graphPanel } from "./view/graph.ts";
import type { Panel, Room } from "./view/panel.ts";
import { resolutionPanel } from "./view/resolution.ts";
import { scoresPanel } from "./view/scores.ts";
import { story } from "./view/story.ts";
import { timelineLegend, timelineTrack } from "./view/timeline.ts";
import { trailPanel } from "./view/trail.ts";
import { treePanel } from "./view/tree.ts";

const PLAY_MILLISECONDS = 900;
/** Browsers refuse an address that changes many times a second, as it would under a held key. */
const ADDRESS_MILLISECONDS = 150;

const search = replay(JSON.parse(find(`#${DATA_ID}`).textContent ?? "") as PageData);
const { steps } = search;
const lastStep = steps.length - 1;
const slider = find<HTMLInputElement>("#slider");

let current = 0;
let withVisits = search.data.stage === "watched";
let player: number | undefined;
let addressTimer: number | undefined;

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

function draw(): void {
  const moment = new Moment(search, current);
  fill("#story", story(moment));
  fill("#legend", timelineLegend(search, current));
  const { line } = moment.step;
  fill(
    "#position",
    `Step ${formatCount(current)} of ${formatCount(lastStep)}${line > 0 ? `, trace line ${formatCount(line)}` : ""}`,
  );
  slider.value = String(current);
  const rooms = PANELS.map((name) => roomIn(find(`#${name} .content`)));
  for (const [index, name] of PANELS.entries()) {
    const { title, aside, body } = DRAW[name](moment, rooms[index]);
    fill(`#${name} h2 button`, title);
    fill(`#${name} .aside`, aside);
    fill(`#${name} .content`, body);
  }
  for (const name of PANELS) reveal(find(`#${name} .content`));
  for (const [name, target] of Object.entries(MOVES)) {
    document.getElementById(name)?.toggleAttribute("disabled", target() === current);
  }
  find("#visits").setAttribute("aria-pressed", String(withVisits));
  find("#play").setAttribute("aria-pressed", String(player !== undefined));
}

function go(step: number): void {
  current = Math.max(0, Math.min(lastStep, step));
  if (current === lastStep) pause();
  draw();
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(
    () => history.replaceState(null, "", `#step=${current}`),
    ADDRESS_MILLISECONDS,
  );
}

function pause(): void {
  clearInterval(player);
  player = undefined;
}

const stopsAt = (step: Step): boolean =>
  withVisits || !INNER_STEPS.has(step.kind) || step === steps[lastStep];
const toward = (direction: 1 | -1, kinds: string[]) => (): number =>
  following(steps, current, direction, ({ kind }) => kinds.includes(kind));

/** The step that each control leads to. */
const MOVES: Record<string, () => number> = {
  first: () => 0,
  last: () => lastStep,
  back: () => following(steps, current, -1, stopsAt),
  forward: () => following(steps, current, 1, stopsAt),
  "next-conflict": toward(1, ["conflict"]),
  "previous-conflict": toward(-1, ["conflict"]),
  "next-decision": toward(1, ["decide"]),
  "previous-decision": toward(-1, ["decide"]),
  "next-restart": toward(1, ["restart", "mode"]),
  "previous-restart": toward(-1, ["restart", "mode"]),
};

function act(name: string): void {
  const wasPlaying = player !== undefined;
  pause();
  if (name === "help") find<HTMLDialogElement>("#keys").showModal();
  if (name === "visits") withVisits = !withVisits;
  if (name === "play" && !wasPlaying)
    player = window.setInterval(() => go(MOVES.forward()), PLAY_MILLISECONDS);
  go(MOVES[name]?.() ?? current);
}

function enlarge(name: PanelName | undefined): void {
  for (const each of PANELS)
    find(`#${each}`).classList.toggle("enlarged", each === name && !find(`#${each}`).matches(".enlarged"));
  draw();
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || find<HTMLDialogElement>("#keys").open) return;
  // Space presses a button that was reached with Tab.
  if (event.key === " " && event.target instanceof HTMLButtonElement) return;
  // Caps Lock must not turn the search round.
  const unshifted = event.getModifierState("CapsLock") ? event.key.toLowerCase() : event.key;
  const cased = event.shiftKey ? event.key.toUpperCase() : unshifted;
  const action = ACTIONS.find(({ keys }) => keys.includes(event.key.length === 1 ? cased : event.key));
  const panel = PANELS[Number(event.key) - 1];
  if (action !== undefined) act(action.name);
  else if (panel !== undefined || event.key === "Escape") enlarge(panel);
  else return;
  event.preventDefault();
}

function onClick({ target, detail: clicks }: MouseEvent): void {
  if (!(target instanceof Element)) return;
  const button = target.closest("button");
  // After a click with the mouse, Space should still step forward.
  if (clicks > 0) button?.blur();
  const step = target.closest("[data-step]")?.getAttribute("data-step");
  if (step) go(Number(step));
  else if (button?.closest("nav")) act(button.id);
  else if (button?.closest(".panel h2")) enlarge(button.closest(".panel")?.id as PanelName);
}

function openAddress(): void {
  current = stepInAddress(location.hash, steps) ?? (search.data.failure ? lastStep : 0);
  draw();
}

// Stages 1 to 3 have nothing for this panel unless their decisions follow a score.
const unscored = search.data.stage !== "cdcl" && heuristicOf(search, undefined) === undefined;
find("#panels").classList.toggle("unscored", unscored);
slider.max = String(lastStep);
slider.addEventListener("input", () => go(Number(slider.value)));
fill("#chart", timelineTrack(search));
document.addEventListener("keydown", onKey);
document.addEventListener("click", onClick);
addEventListener("hashchange", openAddress);
addEventListener("resize", draw);
openAddress();
