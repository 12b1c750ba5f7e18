// A flag's evidence: each file beside the other's that is most like it, with the lines that they share marked.
import type { Files } from "../../exercises/sources.ts";
import { type Content, type Html, html } from "../../pages/html.ts";
import { fingerprintsOf } from "../copies/fingerprints.ts";
import type { GivenCode } from "../copies/works.ts";

const MOST_FILES = 12;
/** Of a longer file, so much is shown. */
const MOST_CHARACTERS = 100_000;

interface Text {
  path: string;
  text: string;
  hashes: Set<number>;
}

function textsOf(files: Files, given: GivenCode): Text[] {
  return Object.entries(files).map(([path, text]) => ({
    path,
    text: text.slice(0, MOST_CHARACTERS),
    hashes: new Set(given.workOf({ [path]: text })),
  }));
}

function marked({ path, text }: Text, owner: string, other: Text): Html {
  const shared = new Set<number>();
  for (const { hash, firstLine, lastLine } of fingerprintsOf(path, text))
    if (other.hashes.has(hash)) for (let line = firstLine; line <= lastLine; line++) shared.add(line);
  const shown = text
    .split(/\r?\n/)
    .map((line, index) => (shared.has(index) ? html`<mark>${line}</mark>\n` : `${line}\n`));
  return html`<div><h4>${owner}: ${path}</h4><pre class="wrap">${shown}</pre></div>`;
}

export function sideBySide(names: [string, string], own: Files, others: Files, given: GivenCode): Content {
  const theirs = textsOf(others, given);
  const holder = new Map(theirs.flatMap((text) => [...text.hashes].map((hash) => [hash, text] as const)));
  const pairs = textsOf(own, given).flatMap((text) => {
    const counts = new Map<Text | undefined, number>();
    for (const hash of text.hashes) counts.set(holder.get(hash), 1 + (counts.get(holder.get(hash)) ?? 0));
    const [likest] = [...counts].filter(([other]) => other).sort(([, one], [, other]) => other - one);
    return likest === undefined ? [] : [{ text, other: likest[0] as Text, count: likest[1] }];
  });
  return pairs
    .sort((one, other) => other.count - one.count)
    .slice(0, MOST_FILES)
    .map(
      ({ text, other }) =>
        html`<div class="beside">${marked(text, names[0], other)}${marked(other, names[1], text)}</div>`,
    );
}
