"""Times pyRiemann's mean on a file from SpeedData. Prints milliseconds, and the relative difference from bcialign's.

Usage: peer_mean.py FILE CHANNELS
"""
import statistics
import sys
import time

import numpy as np
from pyriemann.utils.mean import mean_riemann

SECONDS = 2


def main(path: str, channels: int) -> None:
    stored = np.fromfile(path, ">f8").astype(float).reshape(-1, channels, channels)
    matrices, ours = stored[:-1], stored[-1]
    mean_riemann(matrices[:8])
    times: list[float] = []
    while sum(times) < SECONDS:
        start = time.perf_counter()
        mean = mean_riemann(matrices, tol=1e-8)
        times.append(time.perf_counter() - start)
    print(1000 * statistics.median(times), np.linalg.norm(mean - ours) / np.linalg.norm(mean))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
