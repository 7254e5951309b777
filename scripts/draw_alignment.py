"""Plots the demo's motor imagery before and after alignment: draw_alignment.py STUDY ALIGNED_FOLDER PICTURE."""

import sys
from pathlib import Path

import mne
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import io, signal

# The three whose power at these electrodes differs most.
COLOURS = {"sim3": "#0072b2", "sim6": "#e69f00", "sim7": "#009e73"}
ELECTRODES = ["C3", "C4"]
# Those of the demo's study file.
BAND = (8, 30)
WINDOW = (0.5, 2.84)


def unaligned(recording: Path) -> np.ndarray:
    """The filtered trials at the two electrodes, in microvolts, as channel x sample x trial."""
    raw = mne.io.read_raw_edf(recording, verbose="error")
    rate = raw.info["sfreq"]
    band = signal.butter(4, BAND, "bandpass", fs=rate, output="sos")
    filtered = signal.sosfilt(band, raw.get_data(ELECTRODES, units="uV"))
    spans = [slice(*(round((onset + time) * rate) for time in WINDOW)) for onset in raw.annotations.onset]
    return np.stack([filtered[:, span] for span in spans], axis=-1)


def plot(axes: Axes, trials: np.ndarray, is_left: np.ndarray, colour: str) -> None:
    decibels = 10 * np.log10(trials.var(axis=1))
    axes.scatter(*decibels[:, is_left], s=18, color=colour)
    axes.scatter(*decibels[:, ~is_left], s=18, facecolors="none", edgecolors=colour)


def main(study: Path, aligned: Path, picture: Path) -> None:
    figure = Figure(figsize=(10, 4.4), layout="tight")
    before, after = figure.subplots(1, 2)
    for person, colour in COLOURS.items():
        session = io.loadmat(aligned / f"{person}.mat", simplify_cells=True)
        rows = [list(session["channels"]).index(name) for name in ELECTRODES]
        is_left = session["y"] == 1
        plot(before, unaligned(study.with_suffix("") / f"{person}.edf"), is_left, colour)
        plot(after, session["X"][rows], is_left, colour)
        after.scatter([], [], marker="s", color=colour, label=person)
    after.scatter([], [], color="dimgrey", label="left hand")
    after.scatter([], [], facecolors="none", edgecolors="dimgrey", label="right hand")
    after.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, title="Simulated")
    for axes, title in ((before, "Before alignment"), (after, "After Euclidean alignment")):
        axes.set(title=title, xlabel=f"Power at {ELECTRODES[0]} (dB)", ylabel=f"Power at {ELECTRODES[1]} (dB)")
        axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(picture, dpi=100)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
