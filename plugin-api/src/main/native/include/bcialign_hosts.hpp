// Internal: what the OpenViBE boxes and the BCI2000 filters do without their host's headers. It may change.
#ifndef BCIALIGN_HOSTS_HPP
#define BCIALIGN_HOSTS_HPP

#include "bcialign_hosts/channels.hpp"
#include "bcialign_hosts/cues.hpp"
#include "bcialign_hosts/options.hpp"
#include "bcialign_hosts/outputs.hpp"
#include "bcialign_hosts/run_clock.hpp"
#include "bcialign_hosts/stimulations.hpp"

#endif
