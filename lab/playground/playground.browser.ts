// The playground's script: keeps the scene, runs it again when it changes, and shows the result.
import { type Content, html } from "../../grader/pages/html.ts";
import { counted } from "../../grader/pages/numbers.ts";
import { UserError } from "../../shared/errors.ts";
import { fill, find, setAddress } from "../explain/dom.ts";
import type { History } from "../explain/replay/types.ts";
import { useNames } from "../explain/view/notation.ts";
import { Editor } from "./editor.ts";
import { startGenerator } from "./generator.ts";
import { type Reply, SETUP_ID, type Setup } from "./messages.ts";
import { answerHtml, countsHtml, modelHtml } from "./outcome.ts";
import { Runner } from "./runner.ts";
import { addressOf, type Scene, sceneOf } from "./scene.ts";
import { drawSides } from "./sides.ts";
import { SolverPicker, solverTitle } from "./solver-picker.ts";
import { Stepping } from "./stepping.ts";

const setup = JSON.parse(find(`#${SETUP_ID}`).textContent ?? "") as Setup;
const script = URL.createObjectURL(new Blob([setup.worker], { type: "text/javascript" }));
const [FIRST_EXAMPLE] = Object.values(setup.examples);
const STOPPED = `You stopped it.${setup.isOwn ? " If your solver is in an endless loop, `node satladder explain` shows where." : ""}`;

let scene: Scene = FIRST_EXAMPLE;

const runners = [new Runner(script, takeFirst), new Runner(script, show)];
const [first] = runners;
const editor = new Editor((source) => change({ source }), keepInHistory);
const pickers = {
  solver: new SolverPicker("solver", (solver) => change({ solver })),
  beside: new SolverPicker("beside", (beside) => run({ ...scene, beside, step: beside ? undefined : 0 })),
};
const seed = find<HTMLInputElement>("#seed");
const stepping = new Stepping({
  scene: () => scene,
  note,
  choose: (choices, step) => run({ ...scene, choices, step }),
  pace: (target) => pace(target(Number(find<HTMLInputElement>("#pace input").value))),
});

/** Changes the scene in what needs no new run. */
function note(changes: Partial<Scene>): void {
  scene = { ...scene, ...changes };
  setAddress(() => addressOf(scene));
}

/** Called before a whole formula takes another's place, so that the browser's Back brings that one back. */
function keepInHistory(): void {
  history.replaceState(null, "", addressOf(scene));
  history.pushState(null, "");
  find<HTMLSelectElement>("#example").value = "";
}

/** A new formula, solver or seed makes another search, to which the choices and the step do not carry over. */
function change(changes: Partial<Scene>): void {
  run({ ...scene, choices: [], step: scene.beside === undefined ? 0 : undefined, ...changes });
}

function run(next: Scene): void {
  note(next);
  stepping.load(undefined);
  fill("#notice", "");
  const { source, solver, beside, seed, choices } = scene;
  const common = { source, seed, isOwn: setup.isOwn };
  first.start({ ...common, solver, choices });
  if (beside === undefined) runners[1].clear();
  else runners[1].start({ ...common, solver: beside, choices: [] });
  show();
}

function open(next: Scene): void {
  editor.show(next.source);
  pickers.solver.show(next.solver);
  pickers.beside.show(next.beside);
  seed.value = String(next.seed);
  run({ beside: undefined, practice: undefined, step: undefined, ...next });
}

function takeFirst({ reading, steps }: Reply): void {
  if (reading !== undefined) {
    useNames(reading.names);
    if (reading.text !== undefined) editor.show({ text: reading.text });
    editor.mark(reading.problems);
  }
  show();
  if (steps !== undefined && scene.beside === undefined)
    stepping.load(first.history as History, first.known.reading?.names);
}

function obstacle({ reading, refusal }: Reply): string | undefined {
  const [problem] = reading?.size === undefined ? (reading?.problems ?? []) : [];
  return problem === undefined
    ? refusal
    : `${problem.line ? `Line ${problem.line}: ` : ""}${problem.message}`;
}

function shownRunners(): Runner[] {
  return scene.beside === undefined ? [first] : runners;
}

function show(): void {
  const shown = shownRunners();
  const { known, history } = first;
  const size = known.reading?.size;
  const problem = obstacle(known);
  // While a small search runs, the last drawing stays, so that the page does not flicker.
  const hasNoSteps = history === undefined && (size?.isDrawn === false || !first.isBusy);
  const view = problem !== undefined ? "problem" : shown.length > 1 || hasNoSteps ? "sides" : "steps";
  find("#view").dataset.shows = view;
  find("#view").setAttribute("aria-busy", String(view === "steps" && history === undefined));
  find("#stop").hidden = !shown.some(({ isBusy }) => isBusy);
  fill(
    "#title",
    html`<span class="badge good">${solverTitle(scene.solver)}</span> ${size && `${counted(size.variables, "variable")}, ${counted(size.clauses, "clause")}`}`,
  );
  fill("#problem", problem);
  const outcome: Content = [html`<p>${answerHtml(known)}</p>`, countsHtml(known), modelHtml(known)];
  fill("#outcome", view === "steps" && outcome);
  if (view === "sides") drawSides(shown, scene.step);
}

function pace(decisions: number): void {
  if (find("#view").dataset.shows === "sides") note({ step: drawSides(shownRunners(), decisions) });
}

function openAddress(): void {
  try {
    open(sceneOf(location.hash) ?? FIRST_EXAMPLE);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    open(FIRST_EXAMPLE);
    fill("#notice", html`<p class="notice warn">${error.message}</p>`);
  }
}

async function copyLink(): Promise<void> {
  history.replaceState(null, "", addressOf(scene));
  const copied = await navigator.clipboard?.writeText(location.href).then(
    () => true,
    () => false,
  );
  const text = copied ? "The link is copied." : "The link is in the address bar.";
  fill(
    "#notice",
    html`<p class="notice">${"file" in scene.source ? "This formula is too long for a link." : text}</p>`,
  );
}

startGenerator(setup.families, (recipe) => {
  keepInHistory();
  editor.show({ recipe });
  change({ source: { recipe } });
});
find("#example").addEventListener("change", ({ target }) => {
  const picker = target as HTMLSelectElement;
  const { value } = picker;
  if (value === "") return;
  keepInHistory();
  picker.value = value;
  open({ ...setup.examples[value], practice: scene.practice, step: 0 });
});
find("#formula").addEventListener("input", () => {
  find<HTMLSelectElement>("#example").value = "";
});
seed.addEventListener("change", () => seed.reportValidity() && change({ seed: Number(seed.value) }));
find("#pace input").addEventListener("input", ({ target }) =>
  pace(Number((target as HTMLInputElement).value)),
);
find("#link").addEventListener("click", copyLink);
find("#stop").addEventListener("click", () => {
  for (const runner of runners) runner.stop(STOPPED);
});
addEventListener("resize", show);
addEventListener("popstate", openAddress);
openAddress();
