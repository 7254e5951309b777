"""Saves what MNE reads from each file: mne_reads.py OUT FILE...

For the N-th file, from 0, OUT/N.txt gets the rate, then a line per channel and per event, and OUT/N.bin gets the
signal, as big-endian doubles.
"""
import pathlib
import sys
import types
import warnings
from typing import Any

import mne
import numpy as np
import scipy.io

READERS = {
    '.edf': mne.io.read_raw_edf, '.bdf': mne.io.read_raw_bdf, '.gdf': mne.io.read_raw_gdf,
    '.vhdr': mne.io.read_raw_brainvision, '.set': mne.io.read_raw_eeglab,
    '.fif': mne.io.read_raw_fif, '.gz': mne.io.read_raw_fif,
}


def read_mat(path: str, variable_names: list[str], **_: Any) -> Any:
    data = scipy.io.loadmat(path, variable_names=variable_names, simplify_cells=True)
    for struct in (data[name] for name in variable_names):
        struct.update({key: list(value) for key, value in struct.items() if getattr(value, 'dtype', None) == object})
    return data


def read_fieldtrip(path: pathlib.Path) -> Any:
    """MNE opens these with pymatreader, which Debian lacks. For version 7, SciPy does the same."""
    stand_in = types.ModuleType('pymatreader')
    vars(stand_in)['read_mat'] = read_mat
    sys.modules['pymatreader'] = stand_in
    try:
        return (mne.read_epochs_fieldtrip if 'epoched' in path.name else mne.io.read_raw_fieldtrip)(path, None)
    finally:
        del sys.modules['pymatreader']


def read(path: pathlib.Path) -> Any:
    if path.suffix == '.mat':
        return read_fieldtrip(path)
    if '-epo.fif' in path.name:
        return mne.read_epochs(path)
    return mne.read_epochs_eeglab(path) if 'epochs' in path.name else READERS[path.suffix](path, preload=True)


def events(path: pathlib.Path, data: Any) -> list[tuple[float, str]]:
    if isinstance(data, mne.BaseEpochs):
        names = {number: name for name, number in data.event_id.items()}
        return [(0, names[number]) for number in data.events[:, 2]]
    found = list(zip(data.annotations.onset - data.first_time, data.annotations.description))
    listed = path.with_name(path.name.replace('_raw.fif', '') + '-eve.fif')
    pulses = []
    if listed.exists():
        pulses = mne.read_events(listed)
    elif 'stim' in data.get_channel_types():
        pulses = mne.find_events(data, initial_event=True, consecutive=True, shortest_event=1, mask=0xFFFF)
    found += [((sample - data.first_samp) / data.info['sfreq'], code) for sample, _, code in pulses]
    return sorted(found, key=lambda event: event[0])


def main() -> None:
    warnings.simplefilter('ignore')
    mne.set_log_level('ERROR')
    for number, path in enumerate(map(pathlib.Path, sys.argv[2:])):
        data = read(path)
        lines = [repr(float(data.info['sfreq']))]
        lines += [f'channel\t{kind}\t{name}' for name, kind in zip(data.ch_names, data.get_channel_types())]
        lines += [f'event\t{float(onset)!r}\t{code}' for onset, code in events(path, data)]
        pathlib.Path(sys.argv[1], f'{number}.txt').write_text('\n'.join(lines), encoding='utf-8')
        np.ascontiguousarray(data.get_data(), '>f8').tofile(pathlib.Path(sys.argv[1], f'{number}.bin'))


main()
