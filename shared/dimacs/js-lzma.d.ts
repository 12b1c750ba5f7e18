// The package ships no types.
declare module "js-lzma" {
  interface Input {
    readByte(): number;
  }
  class Decoder {
    _outWindow: { _buffer: Uint8Array; _windowSize: number };
    setDecoderProperties(input: Input): boolean;
    decode(input: Input, output: { writeByte(byte: number): void }, length: number): boolean;
  }
  const library: { Decoder: typeof Decoder };
  export default library;
}
