/** A file's text, or its bytes in any form that the command line reads, gzip included. */
export type Content = string | Uint8Array;

export interface Options {
  /** A preset, such as `"phrase"`, `"dep-lex"` or `"hiero"`. Without one, the config's. */
  system?: string;
  /**
   * By their names in `pleach.toml`, such as `{ stack: 200, "distortion-limit": -1 }`.
   * `"table-scores"` (`"prob"`, `"ln"` or `"log10"`) and `encoding` (a WHATWG label, for bytes that
   * are not Unicode) say how the files are written. An error that needs one of the two names it in
   * `missingChoice`.
   */
  settings?: Record<string, string | number | boolean>;
  /** By feature, such as `{ LM0: [0.5] }`. */
  weights?: Record<string, number[]>;
  /** As `--raw`: plain text is tokenised, and each `text` is cased and detokenised. */
  raw?: boolean;
}

/** From a position up to but not including another, counted from 0. */
export type Span = [start: number, end: number];

export interface Translation {
  text: string;
  words: string[];
  /** The weighted sum of the features; higher is better. */
  score: number;
  /** Each feature's unweighted values. */
  features: Record<string, number[]>;
  /** In the order of the translation. Under a chart system, the spans that the glue rules join. */
  phrases: { source: Span; target: Span }[];
  alignment: [source: number, target: number][];
  /** Which of the sentence's parses it follows. */
  parse: number;
  /** After pre-ordering, the order of source positions that the phrases count in. */
  order?: number[];
  /** Under a chart system, the rules apart from glue, each before those that fill its gaps. */
  rules?: Rule[];
  /** Under `string-to-dep`, the position of each word's head, or `null` for a root. */
  heads?: (number | null)[];
}

export interface Rule {
  /** As in `[1] THE SAW → saw the [1]`. */
  rule: string;
  source: Span;
  target: Span;
  /** The place in `rules` of the rule whose gap this one fills. */
  parent: number | null;
}

/** A sentence with its best translation, as `pleach decode --format json` prints it. */
export interface Result extends Translation {
  /** The sentence's place in the input, from 0. */
  index: number;
  id: string | null;
  source: string[];
  /** The best derivations, best first, if `nBest` was given. */
  n_best?: Translation[];
}

export class Decoder {
  /**
   * Loads a model from its files, by name: a packed model, or a phrase or rule table with any of a
   * config, a language model and the other parts. Throws an `Error` that names the file and line
   * at fault.
   */
  constructor(files: Record<string, Content>, options?: Options);

  /** Translates CoNLL-U, CoNLL-X, Cyro or plain text. Throws at the first bad sentence. */
  translate(input: Content, nBest?: number): Result[];

  /** What was odd in the files, and in the input so far. */
  readonly warnings: string[];

  /** Releases the model's memory now, not at garbage collection. The decoder is then unusable. */
  free(): void;
}
