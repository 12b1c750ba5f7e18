// The page's script: the viewer, on the search that the page carries.
import { DATA_ID, type PageData } from "./data.ts";
import { find, setAddress } from "./dom.ts";
import { ACTIONS } from "./keys.ts";
import { replay } from "./replay/history.ts";
import { stepInAddress } from "./replay/navigation.ts";
import { Viewer } from "./viewer.ts";

const search = replay(JSON.parse(find(`#${DATA_ID}`).textContent ?? "") as PageData);
const viewer = new Viewer({ actions: ACTIONS, onMove: (step) => setAddress(() => `#step=${step}`) });

function openAddress(): void {
  viewer.go(stepInAddress(location.hash, search.steps) ?? (search.data.failure ? search.steps.length : 0));
}

viewer.load(search);
addEventListener("hashchange", openAddress);
openAddress();
