// Internal: from a host's dates to a run's time.
#ifndef BCIALIGN_HOSTS_RUN_CLOCK_HPP
#define BCIALIGN_HOSTS_RUN_CLOCK_HPP

#include "options.hpp"

#include <algorithm>

namespace bcialign {
namespace hosts {

// A run lasts while each chunk starts where the last one ended. All dates are the host's, in seconds.
class RunClock {
  public:
    bool isRunning() const { return running_; }
    double origin() const { return origin_; }
    void stop() { running_ = false; }

    // Overlapping chunks are epochs, which no filter can run over.
    bool isGapBefore(double start, double rate) const {
        const double slack = slackSamples / rate;
        if (running_ && start < end_ - slack) {
            refuse("The chunks overlap. Connect the continuous signal, with no epoching box before this one.");
        }
        return running_ && start > end_ + slack;
    }

    // Following the chunks' own dates keeps marks in place when a recorded clock drifts against the samples.
    void advance(double start, size_t samples, double rate) {
        if (!running_) {
            taken_ = 0;
        }
        running_ = true;
        origin_ = start - static_cast<double>(taken_) / rate;
        taken_ += samples;
        end_ = start + static_cast<double>(samples) / rate;
    }

  private:
    static constexpr double slackSamples = 1.5;
    bool running_ = false;
    double origin_ = 0;
    double end_ = 0;
    uint64_t taken_ = 0;
};

} // namespace hosts
} // namespace bcialign

#endif
