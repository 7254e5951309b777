#! ../prog/BCI2000Shell
@cls & ..\prog\BCI2000Shell %0 %* #! && exit /b 0 || exit /b 1\n
# A cursor for the left and right hand that needs no recordings. Replace SignalGenerator with your amplifier's module,
# name its channels in ChannelNames, then Set Config and Start.
Change directory $BCI2000LAUNCHDIR
Show window
Reset system
Startup system localhost
Start executable SignalGenerator --local
Start executable BcialignSignalProcessing --local
Start executable CursorTask --local
Wait for Connected
Load parameterfile "../parms/fragments/bcialign/cursor.prm"
Load parameterfile "../parms/fragments/bcialign/builtin-hands.prm"
