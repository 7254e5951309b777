#! ../prog/BCI2000Shell
@cls & ..\prog\BCI2000Shell %0 %* #! && exit /b 0 || exit /b 1\n
# A speller driven by a bcialign model. Replace SignalGenerator with your amplifier's module, then set DecoderModel.
Change directory $BCI2000LAUNCHDIR
Show window
Reset system
Startup system localhost
Start executable SignalGenerator --local
Start executable BcialignSignalProcessing --local
Start executable P3Speller --local
Wait for Connected
Load parameterfile "../parms/fragments/bcialign/speller.prm"
