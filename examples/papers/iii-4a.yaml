# BCI Competition III, set IVa (Dornhege et al. 2004): the files at 100 Hz, and the labels published after the contest.
paradigm: motor-imagery
files: data/iii-4a/data_set_IVa_{subject}.mat
labels: {files: "data/iii-4a/true_labels_{subject}.mat", name: true_y}
# The paper marks its 25 central channels only in a figure. These 25 are this project's choice.
channels: [FC3, FC1, FCz, FC2, FC4, CFC3, CFC1, CFC2, CFC4, C5, C3, C1, Cz, C2, C4, C6, CCP3, CCP1, CCP2, CCP4,
  CP3, CP1, CPz, CP2, CP4]
classes: {right: 1, foot: 2}
filter: {type: butterworth, order: 5, band: [8, 30]}
window: [0.5, 2.5]
