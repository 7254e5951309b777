# BCI Competition IV, set 2a (Tangermann et al. 2012), as BNCI Horizon 2020 has it (001-2014): the training sessions.
# These files mark the start of a trial, 2 s before its cue.
paradigm: motor-imagery
files: data/iv-2a/{subject}T.mat
channel-names: [Fz, FC3, FC1, FCz, FC2, FC4, C5, C3, C1, Cz, C2, C4, C6, CP3, CP1, CPz, CP2, CP4, P1, Pz, P2, POz,
  EOG1, EOG2, EOG3]
classes: {left: 1, right: 2}
filter: {type: fir, order: 50, band: [8, 30]}
window: [2.5, 5.5]
rest: {event: cue, window: [6.25, 7.25]}
