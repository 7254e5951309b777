# BCI Competition IV, set 1 (Blankertz et al. 2007): the calibration files at 100 Hz.
# Each subject imagined two of left hand, right hand and foot.
paradigm: motor-imagery
files: data/iv-1/BCICIV_calib_ds1{subject}.mat
select: {subject: [a, b, c, d, e, f, g]}
classes: {first: -1, second: 1}
filter: {type: fir, order: 50, band: [8, 30]}
window: [0.5, 3.5]
rest: {event: cue, window: [4.25, 5.25]}
