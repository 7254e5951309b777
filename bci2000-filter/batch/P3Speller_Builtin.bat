#! ../prog/BCI2000Shell
@cls & ..\prog\BCI2000Shell %0 %* #! && exit /b 0 || exit /b 1\n
# A speller that needs no recordings. Replace SignalGenerator with your amplifier's module, then Set Config and Start.
# The grid flashes. Do not use it with a person who has photosensitive epilepsy.
Change directory $BCI2000LAUNCHDIR
Show window
Reset system
Startup system localhost
Start executable SignalGenerator --local
Start executable BcialignSignalProcessing --local
Start executable P3Speller --local
Wait for Connected
Load parameterfile "../parms/fragments/bcialign/speller.prm"
Load parameterfile "../parms/fragments/bcialign/builtin-speller.prm"
