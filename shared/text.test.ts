import { expect, test } from "vitest";
import { decodeText, quoted } from "./text.ts";

const TEXT = "name\tstatus\r\nÉtudiant Test\t“5 €”\r\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.for([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["a final Ctrl-Z", Buffer.from(`${TEXT}\x1a`)],
  ["UTF-16LE with a mark", utf16(`\ufeff${TEXT}`)],
  ["UTF-16BE with a mark", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16LE", utf16(TEXT)],
  ["UTF-16BE", utf16(TEXT).swap16()],
])("decodes %s without guessing", ([, bytes]) => {
  expect(decodeText(bytes, () => expect.unreachable())).toBe(TEXT);
});

test("reads other bytes as Windows-1252, and says that it guessed", () => {
  const guesses = [];
  const bytes = Buffer.from("name\tstatus\r\n\xc9tudiant Test\t\x935 \x80\x94\r\n", "latin1");
  expect(decodeText(bytes, (guess) => guesses.push(guess))).toBe(TEXT);
  expect(guesses).toEqual(["Windows-1252"]);
});

test("keeps a replacement character that the file really holds", () => {
  expect(decodeText(Buffer.from("é\ufffd"))).toBe("é\ufffd");
});

test("quotes text short and without terminal escapes", () => {
  expect(quoted("\x1b[2Jabcdef", 6)).toBe('"\\u{1b}[2Jab…"');
});
