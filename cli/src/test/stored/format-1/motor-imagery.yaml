# Simulated subjects. Point files: at your own recordings to adapt it.
paradigm: motor-imagery
# Relative to this file. {subject} and {session} tell recordings apart; any other {name} joins runs.
files: motor-imagery/{subject}.edf
# Class names, and their event codes. `bcialign inspect FILE` lists the codes of a recording.
classes: {left: 1, right: 2}
filter: {type: butterworth, order: 4, band: [8, 30]}
# In seconds from each event.
window: [0.5, 2.84]
# channels: [C3, Cz, C4]
# resample: 100
