// Users' text files arrive in whatever encoding their editor, shell or spreadsheet chose.

export type Utf16 = "utf-16le" | "utf-16be";

/** Where Windows-1252 differs from Latin-1: bytes 0x80 to 0x9f. Some Node.js releases decode these wrongly. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const MOST_ARGUMENTS = 4096;

/** Tells UTF-16 by its byte-order mark, or else by the zero bytes of its first characters. */
export function detectUtf16(bytes: Uint8Array): Utf16 | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const pairs = Math.min(bytes.length >> 1, 256);
  let little = 0;
  let big = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [bytes[2 * pair], bytes[2 * pair + 1]];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (4 * little > pairs && little > 4 * big) return "utf-16le";
  return 4 * big > pairs && big > 4 * little ? "utf-16be" : undefined;
}

export function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

export function encodeUtf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** One character for each byte. */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += MOST_ARGUMENTS)
    text += String.fromCharCode(...bytes.subarray(start, start + MOST_ARGUMENTS));
  return text;
}

/** Reads UTF-8 where the bytes are valid UTF-8, and Windows-1252 where they are not. */
export function decodeEightBit(bytes: Uint8Array): { text: string; legacy: boolean } {
  // Making a decoder takes longer than a short word does.
  if (bytes.length < MOST_ARGUMENTS && bytes.every((byte) => byte < 0x80))
    return { text: decodeLatin1(bytes), legacy: false };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes), legacy: false };
  } catch {
    const fromWindows = (character: string): string => WINDOWS_1252[character.charCodeAt(0) - 0x80];
    return { text: decodeLatin1(bytes).replace(/[\x80-\x9f]/g, fromWindows), legacy: true };
  }
}

/**
 * The text of a small file, without its byte-order mark or a final Ctrl-Z; line ends stay as they are.
 * Bytes that are neither UTF-16 nor UTF-8 are read as Windows-1252. That is a guess, which `onGuess` hears of.
 */
export function decodeText(bytes: Uint8Array, onGuess?: (encoding: string) => void): string {
  const utf16 = detectUtf16(bytes);
  let text: string;
  if (utf16 !== undefined) text = new TextDecoder(utf16).decode(bytes);
  else {
    const decoded = decodeEightBit(hasUtf8Mark(bytes) ? bytes.subarray(3) : bytes);
    if (decoded.legacy) onGuess?.("Windows-1252");
    text = decoded.text;
  }
  text = text.replace(/^\ufeff+/, "");
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

/** A piece of a user's text in quotes, fit for a message: short, with no control characters. */
export function quoted(text: string, longest = 40): string {
  const shown = text.length > longest ? `${text.slice(0, longest)}…` : text;
  const spell = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return `"${shown.replace(/[\p{Cc}\p{Cf}]/gu, spell)}"`;
}

/** A user's text must not move the cursor, retitle the window or pose as a line of ours. */
const CONTROLS = /[\p{Cc}\u202a-\u202e\u2066-\u2069\u2028\u2029]/gu;

function visible(character: string): string {
  const code = character.charCodeAt(0);
  return code < 0x100 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u${code.toString(16)}`;
}

/** One line, with every control character spelt out. For names. */
export function terminalText(text: string): string {
  return text.replace(CONTROLS, visible);
}

/** The same, but line ends and tabs stay. For a program's output. */
export function terminalLines(text: string): string {
  return text
    .replaceAll("\r\n", "\n")
    .replace(CONTROLS, (found) => ("\n\t".includes(found) ? found : visible(found)));
}

/** The object that a text of JSON stands for, not yet checked; undefined if the text is damaged, or is no object. */
export function parseObject<Shape extends object>(text: string): Shape | undefined {
  try {
    const value = JSON.parse(text);
    return typeof value === "object" && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}

/** One word for a POSIX shell, whatever the text holds. */
export function shellQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
