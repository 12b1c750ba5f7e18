import { LocalSearchPicker } from "./local-search.ts";
import { LookaheadPicker } from "./lookahead.ts";
import type { CreatePicker } from "./picker.ts";
import { ProofPrefixPicker } from "./proof-prefix.ts";
import { TrailPicker } from "./trail.ts";
import { VsidsPicker } from "./vsids.ts";

export const PICKERS = {
  lookahead: (state) => new LookaheadPicker(state),
  vsids: (state) => new VsidsPicker(state),
  "proof-prefix": (state) => new ProofPrefixPicker(state),
  "local-search": (state, formula) => new LocalSearchPicker(state, formula),
  trail: (state) => new TrailPicker(state),
} satisfies Record<string, CreatePicker>;

export type PickerName = keyof typeof PICKERS;
export const PICKER_NAMES = Object.keys(PICKERS) as PickerName[];
