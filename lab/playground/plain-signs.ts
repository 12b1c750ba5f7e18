/** Text from slides, PDFs and other keyboards, with each look-alike made the sign that it looks like: x₁ is x1, and – is -. */
export function withPlainSigns(text: string): string {
  return text
    .replace(/[˜∼]/g, "~")
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/[∣¦│⋁]/g, "|")
    .replaceAll("⋀", "&");
}
