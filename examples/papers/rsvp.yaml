# Aerial images shown five times a second, a few with an airplane (Matran-Fernandez and Poli 2017): PhysioNet's ltrsvp.
paradigm: erp
files: data/rsvp/5-Hz/rsvp_5Hz_{subject}a.edf
# A target's annotation goes on to give the airplane's position.
classes: {nontarget: T=0*, target: T=1*}
# The published signal is already band-passed, from 0.15 to 28 Hz.
filter: none
resample: 64
window: [0, 0.7]
