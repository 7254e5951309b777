"""Plays a recording through a live session on a bcialign server, and prints each decision.

Generate the client once, from the folder that holds bcialign/v1/*.proto:

    python3 -m grpc_tools.protoc -I PROTO --python_out=. --grpc_python_out=. PROTO/bcialign/v1/*.proto

Then, with `bcialign serve` running:

    PYTHONPATH=. python3 session.py localhost:50051 hands.model run1.edf
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import grpc
import mne

from bcialign.v1 import service_pb2 as messages
from bcialign.v1 import service_pb2_grpc

CHUNK = 32


def requests(model_file: bytes, raw: mne.io.BaseRaw) -> Iterator[messages.SessionRequest]:
    rate = raw.info["sfreq"]
    settings = messages.SessionSettings(channels=raw.ch_names, rate=rate)
    yield messages.SessionRequest(
        open=messages.OpenSession(model=messages.ModelChoice(file=model_file), settings=settings))

    microvolts = raw.get_data() * 1e6
    for start in range(0, raw.n_times, CHUNK):
        block = microvolts[:, start:start + CHUNK]
        marks = [
            messages.Mark(code=each["description"], onset=each["onset"])
            for each in raw.annotations
            if start <= each["onset"] * rate < start + CHUNK
        ]
        samples = messages.Samples(channels=len(block), values=block.ravel().tolist())
        yield messages.SessionRequest(chunk=messages.Chunk(samples=samples, marks=marks))
    yield messages.SessionRequest(command=messages.END_RUN)


def main(server: str, model: str, recording: str) -> None:
    raw = mne.io.read_raw(recording, verbose="error")
    with grpc.insecure_channel(server) as channel:
        responses = service_pb2_grpc.BcialignStub(channel).Session(requests(Path(model).read_bytes(), raw))
        classes = next(responses).opened.model.classes
        for response in responses:
            for notice in response.notices:
                print("warning:", notice, file=sys.stderr)
            for decision in response.decisions:
                print(decision.onset, decision.flag or classes[decision.predicted], decision.score)


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    try:
        main(*sys.argv[1:])
    except grpc.RpcError as error:
        sys.exit(f"error: {error.details()}")
