"""Prints Markdown tables, and progress beside them."""
import sys


def say(progress: str) -> None:
    if not sys.stdout.isatty():
        print(f"{progress}...", file=sys.stderr)


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    print("|---" * len(cells) + "|")
