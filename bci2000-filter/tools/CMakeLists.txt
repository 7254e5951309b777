foreach(name BcialignAligner BcialignDecoder)
  BCI2000_ADD_CMDLINE_FILTER(${name} FROM "${sources}" EXTRA_SOURCES "${sources}/BcialignFilter.cpp")
endforeach()
