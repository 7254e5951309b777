"""An amplifier's program and a stimulus program that share nothing with bcialign but liblsl.

lsl_source.py signal FILE CHANNELS RATE sends the file's float32 samples.
lsl_source.py markers FILE sends the file's lines of onset and code.
Both wait for a listener, read the first sample's time on their own clock from standard input, and run until ended.
"""
import ctypes
import os
import random
import signal
import sys
import time
from pathlib import Path

FLOAT32, STRING = 1, 3
SPEED = 100
LONGEST_BURST_SECONDS = 0.4
LONGEST_DELAY_SECONDS = 0.002

lsl = ctypes.CDLL(os.environ.get("BCIALIGN_LSL_LIBRARY", "liblsl.so"))
for function in (lsl.lsl_create_streaminfo, lsl.lsl_get_desc, lsl.lsl_append_child, lsl.lsl_create_outlet):
    function.restype = ctypes.c_void_p


def open_outlet(name: bytes, kind: bytes, channels: int, rate: float, form: int, unit: bytes) -> ctypes.c_void_p:
    info = ctypes.c_void_p(lsl.lsl_create_streaminfo(name, kind, channels, ctypes.c_double(rate), form, name))
    listed = ctypes.c_void_p(lsl.lsl_append_child(ctypes.c_void_p(lsl.lsl_get_desc(info)), b"channels"))
    for _ in range(channels):
        lsl.lsl_append_child_value(ctypes.c_void_p(lsl.lsl_append_child(listed, b"channel")), b"unit", unit)
    outlet = ctypes.c_void_p(lsl.lsl_create_outlet(info, 0, 360))
    lsl.lsl_wait_for_consumers(outlet, ctypes.c_double(600))
    return outlet


def send_signal(file: Path, channels: int, rate: float) -> None:
    """Every sample of a burst gets the time at which the burst would have arrived."""
    outlet = open_outlet(b"amplifier", b"EEG", channels, rate, FLOAT32, b"microvolts")
    data = file.read_bytes()
    size = 4 * channels
    chance = random.Random(1)
    start = float(sys.stdin.read())
    sent = 0
    while sent < len(data) // size:
        end = min(len(data) // size, sent + chance.randint(1, int(LONGEST_BURST_SECONDS * rate)))
        time.sleep((end - sent) / rate / SPEED)
        arrival = ctypes.c_double(start + (end - 1) / rate + chance.uniform(0, LONGEST_DELAY_SECONDS))
        for sample in range(sent, end):
            lsl.lsl_push_sample_ftp(outlet, data[sample * size:(sample + 1) * size], arrival, sample + 1 == end)
        sent = end


def send_markers(file: Path) -> None:
    outlet = open_outlet(b"stimuli", b"Markers", 2, 0, STRING, b"")
    start = float(sys.stdin.read())
    for number, line in enumerate(file.read_text().splitlines()):
        onset, code = line.split("\t")
        sample = (ctypes.c_char_p * 2)(code.encode(), f"event {number}".encode())
        lsl.lsl_push_sample_strt(outlet, sample, ctypes.c_double(start + float(onset)))


if sys.argv[1] == "signal":
    send_signal(Path(sys.argv[2]), int(sys.argv[3]), float(sys.argv[4]))
else:
    send_markers(Path(sys.argv[2]))
print("sent", flush=True)
signal.pause()
