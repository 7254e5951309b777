"""The part of bench/speed that times what users run: auto, the speller and SSVEP."""
from collections.abc import Callable
from pathlib import Path

from tables import header, row, say
from timing import Run, Words, run, typical

Timed = Callable[[], Run]


class Defaults:
    def __init__(self, launcher: Path, shared: Path, work: Path, rounds: int, peer: Callable[[Words], Run]) -> None:
        self.launcher = launcher
        self.shared = shared
        self.work = work
        self.rounds = rounds
        self.peer = peer

    def ours(self, *arguments: object) -> Timed:
        return lambda: run([self.launcher, *arguments])

    def theirs(self, script: str, *arguments: object) -> Timed:
        return lambda: self.peer([self.shared / "peer" / script, *arguments])

    def compare(self, work: str, first: Timed, against: str, second: Timed) -> None:
        say(work)
        turns = [(first(), second()) for _ in range(self.rounds)]
        a, b = (typical(list(side)) for side in zip(*turns))
        ratios = [one.seconds / other.seconds for one, other in turns]
        row(
            work,
            f"{a.seconds:.1f} s, {a.megabytes:.0f} MB",
            against,
            f"{b.seconds:.1f} s, {b.megabytes:.0f} MB",
            f"**{a.seconds / b.seconds:.2f}** ({min(ratios):.2f} to {max(ratios):.2f})",
        )

    def table(self, simulated: Callable[[int, int, int], Path]) -> None:
        header("Work", "Cost", "Against", "Cost", "Ratio of the times")
        few, many = simulated(24, 48, 32), simulated(48, 48, 32)
        self.compare(
            "`evaluate` of `auto`, 24 simulated people", self.ours("evaluate", few),
            "pyRiemann's `ra-ts-lr`", self.theirs("evaluate.py", few, "ra-ts-lr"),
        )
        self.compare("The same with 48 people", self.ours("evaluate", many), "24 people", self.ours("evaluate", few))
        speller = self.shared / "studies/akimpech-p300.yaml"
        train: Words = ["train", speller, "--out", self.work / "speller.model"]
        self.compare(
            "`train` of `auto` on `akimpech-p300`", self.ours(*train),
            "`ea-xdawn-slda`", self.ours(*train, "--pipeline", "ea-xdawn-slda"),
        )
        self.compare(
            "Spelling it at 5 sequences, with sources and without",
            self.ours("evaluate", speller, "--pipeline", "auto", "untrained", "--sequences", 5),
            "`peer/speller.py`", self.theirs("speller.py", self.shared / "data/akimpech-p300", 5),
        )
        self.compare(
            "`untrained` on `ssvep-exoskeleton`",
            self.ours("evaluate", self.shared / "studies/ssvep-exoskeleton.yaml", "--pipeline", "untrained"),
            "`peer/untrained.py`", self.theirs("untrained.py", "ssvep", self.shared / "data/ssvep-exoskeleton"),
        )
        say("109 people")
        large = run([self.launcher, "evaluate", simulated(109, 45, 64)], {"BCIALIGN_JAVA_OPTS": "-Xmx2g"})
        cost = f"{large.seconds:.1f} s, {large.megabytes:.0f} MB"
        row("`evaluate` of `auto`, 109 simulated people, in a 2 GB heap", cost, "", "", "")
        print()
