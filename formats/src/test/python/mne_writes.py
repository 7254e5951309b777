"""Has MNE save a simulated signal in each variant of FIF, in the current folder."""
import mne
import numpy as np

mne.set_log_level('ERROR')
info = mne.create_info(['C3', 'Cz', 'A name: of over 15 letters', 'E4', 'STI 001', 'STI 014'], 256.0,
                       ['eeg', 'eeg', 'eeg', 'eog', 'stim', 'stim'])
info['bads'] = ['Cz']
signal = 1e-5 * np.random.default_rng(1).standard_normal((6, 60000))
signal[4:] = 0
signal[5, 300::500] = np.arange(120) % 2 + 5
raw = mne.io.RawArray(signal, info, first_samp=77)
raw.set_annotations(mne.Annotations([1.5, 2.25], [0, 1], ['left', 'Füße']))
raw.save('split_raw.fif', split_size='2MB', fmt='double')
mne.Epochs(raw, mne.find_events(raw), {'a/b': 5, 'c': 6}, 0, 1.8, baseline=None).save(
    'split-epo.fif', split_size='2MB', fmt='double')

short = raw.copy().crop(1, 8)
short.save('zipped_raw.fif.gz')
short.set_meas_date(1_700_000_000.25)
short.set_annotations(mne.Annotations([1.5, 2.25], [0, 1], ['left', 'right']))
for channel in short.info['chs'][:4]:
    channel['cal'] = 1e-8
for storage in ('short', 'int'):
    short.save(f'{storage}_raw.fif', fmt=storage)
