"""Measures long recordings and many subjects, all simulated, and prints their time and memory."""
import argparse
import csv
import statistics
import tempfile
from pathlib import Path

from speed import CORES, ROOT, header, processor, row, say
from timing import Run, run

CHANNELS = 64
PIPELINE = "ea-csp-lda"
# Five minutes.
USUAL_TRIALS = 75
FACTORS = [1, 2, 5, 10]
FORMATS = {"edf": "EDF+", "dat": "BCI2000", "mat": "MAT", "csv": "CSV"}
# The heap grows in proportion to the length, so a run that needed more than that would fail.
HEAP_MB_PER_FACTOR = 80
SUBJECTS = 100


def bcialign(*words: object, heap_mb: int = 2048) -> Run:
    return run([ROOT / "bcialign", *words], {"BCIALIGN_JAVA_OPTS": f"-Xmx{heap_mb}m"})


def simulated(folder: Path, subjects: int, trials: int) -> Path:
    run([ROOT / "bench/java", "org.bcialign.bench.SpeedData", "study", folder, subjects, trials, CHANNELS])
    return folder / "motor-imagery.yaml"


def table(file: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(file.read_text().splitlines()))


def length(work: Path) -> None:
    model, out = work / "model", work / "decisions.csv"
    bcialign("train", simulated(work / "sources", 2, USUAL_TRIALS), "--pipeline", PIPELINE, "--out", model)
    header("Length", "Heap allowed", *FORMATS.values())
    for factor in FACTORS:
        say(f"{factor} times the usual length")
        trials, heap = factor * USUAL_TRIALS, factor * HEAP_MB_PER_FACTOR
        original = simulated(work / str(factor), 1, trials).with_suffix("") / "sim1.edf"
        cells = []
        for ending in FORMATS:
            file = original.with_suffix("." + ending)
            if file != original:
                bcialign("convert", original, file)
            # In a .dat file the state Event holds the codes.
            one = bcialign("predict", model, file, "--event=Event=1", "--event=Event=2", "--out", out, heap_mb=heap)
            if len(table(out)) != trials:
                raise SystemExit(f"error: {file} did not give {trials} decisions.")
            cells.append(f"{one.seconds:.1f} s, {one.megabytes:.0f} MB")
        row(f"{5 * factor} min", f"{heap} MB", *cells)
    print()


def subjects(work: Path, trials: int) -> None:
    say(f"{SUBJECTS} subjects")
    study, out = simulated(work / "many", SUBJECTS, trials), work / "results"
    one = bcialign("evaluate", study, "--pipeline", PIPELINE, "--out", out, heap_mb=1024)
    scores = [float(line["accuracy"]) for line in table(out / "scores.csv")]
    header("Subjects scored", "Trials each", "Heap allowed", "Time", "Peak memory", "Accuracy")
    accuracy = f"{statistics.mean(scores):.1%}"
    row(str(len(scores)), str(trials), "1024 MB", f"{one.seconds:.0f} s", f"{one.megabytes:.0f} MB", accuracy)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/scale", description=__doc__)
    parser.add_argument("--only", choices=["length", "subjects"])
    parser.add_argument("--trials", type=int, default=100, metavar="N", help="for each of the subjects; default: 100")
    options = parser.parse_args()
    bcialign("--version")
    print(f"{processor()}, {CORES} cores.\n")
    with tempfile.TemporaryDirectory(prefix="bcialign-scale-") as work:
        if options.only != "subjects":
            length(Path(work))
        if options.only != "length":
            subjects(Path(work), options.trials)


if __name__ == "__main__":
    main()
