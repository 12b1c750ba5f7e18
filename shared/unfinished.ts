/** What a gap in a student's workspace throws until the exercise is written. */
export class Unfinished extends Error {
  override name = "Unfinished";

  constructor(readonly exercise: string) {
    super(`the exercise "${exercise}" is not written yet`);
  }
}
