// The package ships no types. Its public `decode` runs to the end in one go, so we drive its block reader.
declare module "seek-bzip" {
  interface Input {
    readByte(): number;
  }
  export default class Bunzip {
    static Stream: new () => Input;
    constructor(input: Input, output: { writeByte(byte: number): void });
    reader: { read(bits: number): number };
    streamCRC: number;
    _init_block(): boolean;
    _read_bunzip(): number;
  }
}
