// Exclusive or as clauses. Written out, k literals take 2^(k-1) clauses, so a long XOR is cut into a chain.

const LONGEST_PIECE = 4;

type AddClause = (literals: number[]) => void;

/** One clause forbids each way of making an even number of the literals true. */
function encodePiece(literals: number[], addClause: AddClause): void {
  for (let trueOnes = 0; trueOnes < 1 << literals.length; trueOnes++) {
    const isTrue = (_: number, index: number): boolean => ((trueOnes >> index) & 1) === 1;
    if (literals.filter(isTrue).length % 2 === 1) continue;
    addClause(literals.map((literal, index) => (isTrue(literal, index) ? -literal : literal)));
  }
}

/** Adds clauses that say that an odd number of the literals are true. */
export function encodeXor(literals: Iterable<number>, newVariable: () => number, addClause: AddClause): void {
  let piece: number[] = [];
  for (const literal of literals) {
    if (piece.length === LONGEST_PIECE) {
      // The helper stands for the exclusive or of all but the piece's last literal.
      const helper = newVariable();
      encodePiece([...piece.slice(0, -1), -helper], addClause);
      piece = [helper, piece[LONGEST_PIECE - 1]];
    }
    piece.push(literal);
  }
  encodePiece(piece, addClause);
}
