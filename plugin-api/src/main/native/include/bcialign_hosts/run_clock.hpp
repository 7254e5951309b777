// Internal: from a host's dates to a run's time.
#ifndef BCIALIGN_HOSTS_RUN_CLOCK_HPP
#define BCIALIGN_HOSTS_RUN_CLOCK_HPP

#include "options.hpp"

namespace bcialign {
namespace hosts {

// Places chunks in a run by their dates, which are the host's, in seconds.
class RunClock {
  public:
    // The host's date of the run's time 0.
    double origin() const { return origin_; }
    void stop() { running_ = false; }

    // Gives the time of the chunk's first sample in the run. Samples that its date passes over are a gap.
    double place(double start, size_t samples, double rate) {
        const double skipped = running_ ? (start - end_) * rate : 0;
        // Overlapping chunks are epochs, which no filter can run over.
        if (skipped < -slackSamples) {
            refuse("The chunks overlap. Connect the continuous signal, with no epoching box before this one.");
        }
        const double first = !running_ ? 0 : next_ + (skipped > slackSamples ? std::round(skipped) : 0);
        running_ = true;
        // Following the chunks' own dates keeps marks in place when a recorded clock drifts against the samples.
        origin_ = start - first / rate;
        next_ = first + static_cast<double>(samples);
        end_ = start + static_cast<double>(samples) / rate;
        return first / rate;
    }

  private:
    static constexpr double slackSamples = 1.5;
    bool running_ = false;
    double origin_ = 0;
    double end_ = 0;
    double next_ = 0; // The index of the sample after the last chunk.
};

} // namespace hosts
} // namespace bcialign

#endif
