"""Times bcialign against pyRiemann, in turns, and prints the tables of docs/reference/speed.md."""
import argparse
import csv
import json
import os
import platform
import sys
import tempfile
from pathlib import Path

from defaults import Defaults
from tables import header, row, say
from timing import Run, Words, run, typical

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[3]
PIPELINES = ["ea-csp-lda", "ea-mdm", "ra-mdm", "ea-ts-lr", "ra-ts-lr"]
SUBJECTS, TRIALS, CHANNELS = 9, 288, 22
MEAN_CHANNELS = [8, 22, 64]
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
THREAD_SETTINGS = sorted({1, min(4, CORES), CORES})
PARTS = ["process", "defaults", "mean", "scale"]


class Benchmark:
    def __init__(self, options: argparse.Namespace, work: Path) -> None:
        self.options = options
        self.work = work
        self.our_runs: dict[Path, list[Run]] = {}

    def peer(self, command: Words, threads: int, limit: float | None = None) -> Run:
        env = {f"{library}_NUM_THREADS": str(threads) for library in ("OPENBLAS", "OMP", "MKL")}
        # The peer keeps its compiled modules between runs, and writes nothing beside its sources.
        env |= {"PYTHONPYCACHEPREFIX": str(self.work / "bytecode"), "PYTHONDONTWRITEBYTECODE": ""}
        if self.options.pyriemann:
            env["PYTHONPATH"] = self.options.pyriemann
        return run([sys.executable, *command], env, limit)

    def data(self, *arguments: object) -> None:
        run([ROOT / "bench/java", "org.bcialign.bench.SpeedData", *arguments])

    def simulated(self, subjects: int = SUBJECTS, trials: int = TRIALS, channels: int = CHANNELS) -> Path:
        folder = self.work / f"{subjects}x{trials}x{channels}"
        if not folder.exists():
            self.data("study", folder, subjects, trials, channels)
        return folder / "motor-imagery.yaml"

    def evaluate(self, study: Path, *more: object) -> Run:
        return run([ROOT / "bcialign", "evaluate", study, *more, "--pipeline", *PIPELINES])

    def take_turn(self, study: Path) -> None:
        self.our_runs.setdefault(study, []).append(self.evaluate(study))

    def prepare(self) -> None:
        version = self.peer([HERE / "peer_version.py"], 1).output.strip()
        say("Building")
        self.data("covariances", self.work, *MEAN_CHANNELS)
        run([ROOT / "cli/target/home/bcialign/bin/bcialign-prepare"])
        java = run([ROOT / "bench/java", "--version"]).output.splitlines()[0]
        print(f"{processor()}, {CORES} cores; {java}; {version}.\n")

    def process(self) -> None:
        evaluate = self.options.shared / "peer/evaluate.py"
        real = self.options.shared / "studies/physionet-hands.yaml"
        self.peer([evaluate, real, PIPELINES[0]], 1)
        header("Whole process", "bcialign", "pyRiemann", "Ratio", "Processor time", "Peak memory", "Largest AUC gap")
        simulated = f"Simulated, {SUBJECTS} x {TRIALS} trials x {CHANNELS} channels"
        for name, study in (simulated, self.simulated()), ("`physionet-hands`", real):
            say(name)
            command: Words = [evaluate, study, *PIPELINES]
            self.take_turn(study)
            threads, first = self.best_setting(command, study)
            theirs = [first]
            for _ in range(self.options.rounds - 1):
                theirs.append(self.peer(command, threads))
                self.take_turn(study)
            a, b = typical(self.our_runs[study]), typical(theirs)
            times = [one.seconds for one in self.our_runs[study]]
            row(
                name,
                f"{a.seconds:.2f} s",
                f"{b.seconds:.1f} s, {count(threads)}",
                f"**{b.seconds / a.seconds:.1f}** ({b.seconds / max(times):.1f} to {b.seconds / min(times):.1f})",
                f"{a.cpu_seconds:.1f} s against {b.cpu_seconds:.1f}",
                f"{a.megabytes:.0f} MB against {b.megabytes:.0f}",
                f"{self.auc_gap(study, b.output):.4f}",
            )
        print()

    def best_setting(self, command: Words, study: Path) -> tuple[int, Run]:
        """Stops a setting as soon as it has lost."""
        runs: dict[int, Run] = {}
        for threads in THREAD_SETTINGS:
            runs[threads] = self.peer(command, threads, limit=min((one.seconds for one in runs.values()), default=None))
            self.take_turn(study)
        return min(runs.items(), key=lambda setting: setting[1].seconds)

    def auc_gap(self, study: Path, peer_scores: str) -> float:
        with tempfile.TemporaryDirectory() as out:
            self.evaluate(study, "--out", out)
            ours = aucs(Path(out, "scores.csv").read_text())
        return max(abs(ours[key] - auc) for key, auc in aucs(peer_scores).items())

    def defaults(self) -> None:
        Defaults(
            ROOT / "bcialign", self.options.shared, self.work, self.options.rounds, lambda words: self.peer(words, 1)
        ).table(self.simulated)

    def mean(self) -> None:
        header("Warm mean of 400 matrices", "bcialign", "pyRiemann", "Ratio", "With 1 thread", "Relative difference")
        result = self.work / "jmh.json"
        for channels in MEAN_CHANNELS:
            say(f"The mean at {channels} channels")
            jmh: Words = ["org.openjdk.jmh.Main", "MeanBenchmark", "-p", f"channels={channels}", "-foe", "true"]
            run([ROOT / "bench/java", f"@{ROOT}/cli/src/main/bin/jvm.options", *jmh, "-rf", "json", "-rff", result])
            times = {
                each["benchmark"].split(".")[-1]: each["primaryMetric"]["score"]
                for each in json.loads(result.read_text())
            }
            ours, alone = times["allCores"], times["oneThread"]
            command: Words = [HERE / "peer_mean.py", self.work / f"{channels}.bin", channels]
            (theirs, difference), threads = min(
                ([float(word) for word in self.peer(command, n).output.split()], n) for n in THREAD_SETTINGS
            )
            row(
                f"{channels} channels",
                f"{ours:.1f} ms",
                f"{theirs:.0f} ms, {count(threads)}",
                f"**{theirs / ours:.1f}**",
                f"{alone:.1f} ms, ratio {theirs / alone:.1f}",
                f"{difference:.0e}",
            )
        print()

    def scale(self) -> None:
        say("Ten times the trials")
        large = self.evaluate(self.simulated(trials=10 * TRIALS))
        study = self.simulated()
        small = typical(self.our_runs.get(study) or [self.evaluate(study) for _ in range(self.options.rounds)])
        helped = typical([run([ROOT / "bcialign", "--help"]) for _ in range(7)])
        header("bcialign alone", "Time", "Peak memory")
        row(
            f"Simulated, with {10 * TRIALS} trials for {TRIALS}",
            f"{large.seconds:.1f} s, **{large.seconds / small.seconds:.1f}** times as long",
            f"{large.megabytes:.0f} MB, {large.megabytes / small.megabytes:.1f} times as much",
        )
        row("`--help`", f"**{helped.seconds:.2f} s**", f"{helped.megabytes:.0f} MB")


def aucs(scores: str) -> dict[tuple[str, str], float]:
    return {(line["pipeline"], line["subject"]): float(line["auc"]) for line in csv.DictReader(scores.splitlines())}


def processor() -> str:
    description = Path("/proc/cpuinfo")
    lines = description.read_text().splitlines() if description.exists() else []
    name = next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), platform.machine())
    return name + (" with AVX-512" if any("avx512f" in line for line in lines) else "")


def count(threads: int) -> str:
    return "1 thread" if threads == 1 else f"{threads} threads"


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/speed", description=__doc__)
    parser.add_argument(
        "--pyriemann",
        metavar="DIR",
        default=os.environ.get("PYRIEMANN"),
        help="a checkout of pyRiemann 0.11; default: $PYRIEMANN, else the one that Python finds",
    )
    parser.add_argument("--shared", metavar="DIR", type=Path, default=ROOT.parent / "shared", help="default: ../shared")
    parser.add_argument("--rounds", type=int, default=2, metavar="N", help="the peer's runs at its best; default: 2")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS, help="default: all")
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error(f"--rounds must be 1 or more, but is {options.rounds}.")
    if {"process", "defaults"} & set(options.only) and not (options.shared / "peer/evaluate.py").exists():
        parser.error(f"{options.shared} has no peer/evaluate.py. Name the shared folder with --shared.")
    with tempfile.TemporaryDirectory(prefix="bcialign-speed-") as work:
        benchmark = Benchmark(options, Path(work))
        benchmark.prepare()
        for part in options.only:
            getattr(benchmark, part)()


if __name__ == "__main__":
    main()
