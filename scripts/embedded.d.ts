// `import text from "./NAME.css" with { type: "text" }` has the build embed a file in another language.
declare module "*.css" {
  const text: string;
  export default text;
}
declare module "*.pl" {
  const text: string;
  export default text;
}
declare module "*.sh" {
  const text: string;
  export default text;
}
