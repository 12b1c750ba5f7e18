// The working memory of conflict analysis, made once so that a conflict allocates nothing.
import { IntList } from "../../shared/int-list.ts";
import { type Literal, variableOf } from "../../shared/literal.ts";

export class Analysis {
  /** The clause being learned. */
  readonly learned = new IntList();
  /** The variables that analysis met, each once. */
  readonly met = new IntList();
  /** By variable, for any use. All 0 between uses: whoever sets a mark clears it. */
  readonly marks: Uint8Array;
  /** By level, for any use. All 0 between uses. */
  readonly levelMarks: Int32Array;
  /** For any use, such as remembering which marks are set. Empty between uses. */
  readonly marked = new IntList();
  private readonly levelStamps: Float64Array;
  private stamp = 0;

  constructor(capacity: number) {
    this.marks = new Uint8Array(capacity + 1);
    this.levelMarks = new Int32Array(capacity + 1);
    this.levelStamps = new Float64Array(capacity + 1);
  }

  /** The glue of literals[start .. end): how many different levels they are on. All are assigned. */
  glueOf(literals: ArrayLike<Literal>, start: number, end: number, levels: Int32Array): number {
    const { levelStamps } = this;
    const stamp = ++this.stamp;
    let glue = 0;
    for (let position = start; position < end; position++) {
      const level = levels[variableOf(literals[position])];
      if (levelStamps[level] !== stamp) glue++;
      levelStamps[level] = stamp;
    }
    return glue;
  }
}
