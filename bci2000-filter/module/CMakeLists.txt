include_directories("${sources}")
BCI2000_ADD_SIGNAL_PROCESSING_MODULE(BcialignSignalProcessing
  PipeDefinition.cpp "${sources}/BcialignFilter.cpp" "${sources}/BcialignAligner.cpp" "${sources}/BcialignDecoder.cpp")
