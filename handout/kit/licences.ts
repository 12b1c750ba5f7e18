// The packages that are bundled into a kit travel with their licences.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../shared/installation.ts";

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

function licenceOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
  const text = file === undefined ? `Licence: ${license}` : readFileSync(join(folder, file), "utf8");
  return `==== ${name} ${version} ====\n\n${text.trim()}\n`;
}

/** Our licence, and that of each package that one of these files belongs to. */
export function licencesFor(inputs: readonly string[]): string {
  const folders = inputs.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []).sort();
  return [...new Set([packagePath(), ...folders])].map(licenceOf).join("\n");
}
