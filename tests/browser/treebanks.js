// Real sentences, from the treebanks of PLEACH_DATA.

import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";

import { DATA, pleach, scratch } from "./driver.js";

export const TREEBANKS = {
  Czech: ["pud-cs/cs_pud-ud-test", "pud-en/en_pud-ud-test"],
  Turkish: ["atis-tr/tr_atis-ud-train", "atis-en/en_atis-ud-train"],
  Arabic: ["pud-ar/ar_pud-ud-test", "pud-en/en_pud-ud-test"],
};
const QUICKLY = ["--stems", "0", "--sweeps", "5", "--no-parser"];
const models = {};

export const wordsOf = (sentence) => [...sentence.matchAll(/^\d+\t([^\t]*)(?:\t[^\t]*){4}\t(\d+)/gm)].map(([, form, head]) => ({ form, head: head - 1 }));

/** Opens a model, trained once with these flags, on the sentences that `choose` takes from its treebank. */
export async function openTreebank(visit, language, choose, training = QUICKLY) {
  const [source, target] = TREEBANKS[language].map((name) => `${DATA}/ud/${name}.conllu`);
  if (!models[language]) {
    const { folder } = scratch();
    pleach(["train", "--source", source, "--target", target, ...training, "--out", folder]);
    models[language] = readdirSync(folder).filter((name) => name !== "alignments.txt").map((name) => path.join(folder, name));
  }
  const sentences = choose(readFileSync(source, "utf8").split("\n\n"));
  await visit.openFiles([...models[language], ...scratch({ "input.conllu": `${sentences.join("\n\n")}\n\n` }).paths]);
  await visit.choose("System", "dep");
  await visit.fill("Stack size", 100);
  return sentences;
}
