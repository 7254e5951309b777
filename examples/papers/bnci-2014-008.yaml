# A P300 speller used by eight people with ALS (Riccio et al. 2013): BNCI Horizon 2020, set 008-2014.
paradigm: erp
files: data/bnci-2014-008/{subject}.mat
rate: 256
classes: {nontarget: 1, target: 2}
filter: {type: butterworth, order: 5, band: [0.1, 20]}
window: [0, 0.5]
# 16 samples at 32 Hz, where the paper has 17 at 34 Hz.
decimate: 8
