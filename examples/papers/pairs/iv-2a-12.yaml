# Two of the four classes of ../iv-2a.yaml, filtered as in the label-alignment paper.
paradigm: motor-imagery
files: ../data/iv-2a/{subject}T.mat
channel-names: [Fz, FC3, FC1, FCz, FC2, FC4, C5, C3, C1, Cz, C2, C4, C6, CP3, CP1, CPz, CP2, CP4, P1, Pz, P2, POz,
  EOG1, EOG2, EOG3]
classes: {left: 1, right: 2}
resample: 100
filter: {type: fir, order: 20, band: [8, 30]}
window: [2.5, 5.5]
