"""UDPipe 1's tagger and parser, with their defaults, as a command for the benchmark.

    udpipe.py train TREEBANK MODEL   prints the CPU seconds that it took
    udpipe.py parse MODEL            a tokenised sentence a line in, CoNLL-U out
"""

import sys
import time
from pathlib import Path

from ufal.udpipe import InputFormat, Model, Pipeline, ProcessingError, Sentence, Sentences, Trainer


def train(treebank: str, model: str) -> None:
    reader, sentences, error = InputFormat.newConlluInputFormat(), Sentences(), ProcessingError()
    reader.setText(Path(treebank).read_text(encoding="utf-8"))
    while reader.nextSentence(sentence := Sentence(), error):
        sentences.append(sentence)
    tokeniser, tagger, parser = Trainer.NONE, Trainer.DEFAULT, Trainer.DEFAULT
    stop_on(error)
    trained = Trainer.train(
        "morphodita_parsito", sentences, Sentences(), tokeniser, tagger, parser, error
    )
    stop_on(error)
    Path(model).write_bytes(trained)
    print(time.process_time())


def stop_on(error: ProcessingError) -> None:
    if error.occurred():
        sys.exit(error.message)


def parse(path: str) -> None:
    model = Model.load(path) or sys.exit(f"{path} is not a UDPipe model")
    pipeline = Pipeline(model, "horizontal", Pipeline.DEFAULT, Pipeline.DEFAULT, "conllu")
    for line in sys.stdin:
        # The benchmark counts lines, so the comments are those of `pleach parse`.
        rows = [row for row in pipeline.process(line).splitlines() if not row.startswith("#")]
        print("\n".join([f"# text = {line.strip()}", *rows]), flush=True)


if __name__ == "__main__":
    {"train": train, "parse": parse}[sys.argv[1]](*sys.argv[2:])
