"""Saves what MNE reads from each file: mne_reads.py OUT FILE...

OUT/NAME.txt gets the rate, then a line per channel and per event. OUT/NAME.bin gets the signal, as big-endian doubles.
A file that MNE cannot read gets neither.
"""
import pathlib
import sys
import warnings

import mne
import numpy as np

READERS = {
    '.edf': mne.io.read_raw_edf, '.bdf': mne.io.read_raw_bdf, '.gdf': mne.io.read_raw_gdf,
    '.vhdr': mne.io.read_raw_brainvision, '.set': mne.io.read_raw_eeglab,
}


def read(path):
    if path.suffix == '.mat':
        return (mne.read_epochs_fieldtrip if 'epoched' in path.name else mne.io.read_raw_fieldtrip)(path, None)
    return mne.read_epochs_eeglab(path) if 'epochs' in path.name else READERS[path.suffix](path, preload=True)


def events(data):
    if isinstance(data, mne.BaseEpochs):
        names = {number: name for name, number in data.event_id.items()}
        return [(0, names[number]) for number in data.events[:, 2]]
    found = list(zip(data.annotations.onset, data.annotations.description))
    if 'stim' in data.get_channel_types():
        pulses = mne.find_events(data, initial_event=True, consecutive=True, shortest_event=1, mask=0xFFFF)
        found += [(sample / data.info['sfreq'], code) for sample, _, code in pulses]
    return sorted(found, key=lambda event: event[0])


warnings.simplefilter('ignore')
mne.set_log_level('ERROR')
for path in map(pathlib.Path, sys.argv[2:]):
    try:
        data = read(path)
    except (FileNotFoundError, NotImplementedError, RuntimeError) as error:
        print(path.name, error)
        continue
    lines = [repr(float(data.info['sfreq']))]
    lines += [f'channel\t{kind}\t{name}' for name, kind in zip(data.ch_names, data.get_channel_types())]
    lines += [f'event\t{float(onset)!r}\t{code}' for onset, code in events(data)]
    pathlib.Path(sys.argv[1], path.name + '.txt').write_text('\n'.join(lines), encoding='utf-8')
    np.ascontiguousarray(data.get_data(), '>f8').tofile(pathlib.Path(sys.argv[1], path.name + '.bin'))
