// Internal: OpenViBE's stimulations, from their arrival until they are marked.
#ifndef BCIALIGN_HOSTS_STIMULATIONS_HPP
#define BCIALIGN_HOSTS_STIMULATIONS_HPP

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace bcialign {
namespace hosts {

// A speller sends the label of a row or column with each flash. Tagging may part the two by this many seconds.
const double labelSlack = 0.01;

struct Stimulation {
    uint64_t id;
    double date;
    int label; // Of the row or column that was sent with it, from 1; else 0.
};

class Stimulations {
  public:
    void add(uint64_t id, double date) {
        waiting_.push_back({id, date, 0});
        if (id > label00 && id <= lastLabel) {
            labels_.push_back({id, date, static_cast<int>(id - label00)});
        }
    }

    // In order of arrival. Labels stay a little longer, as their flash may be in the next chunk.
    std::vector<Stimulation> takeBefore(double date) {
        std::vector<Stimulation> due = split(waiting_, date);
        for (Stimulation &each : due) {
            each.label = nearestLabel(each.date);
        }
        split(labels_, date - labelSlack);
        return due;
    }

  private:
    static constexpr uint64_t label00 = 0x8100, lastLabel = 0x81FF;

    // Removes and gives those before the date.
    static std::vector<Stimulation> split(std::vector<Stimulation> &all, double date) {
        const auto later =
            std::stable_partition(all.begin(), all.end(), [date](const Stimulation &each) { return each.date < date; });
        std::vector<Stimulation> earlier(all.begin(), later);
        all.erase(all.begin(), later);
        return earlier;
    }

    int nearestLabel(double date) const {
        int nearest = 0;
        double apart = labelSlack;
        for (const Stimulation &each : labels_) {
            if (std::abs(each.date - date) < apart) {
                apart = std::abs(each.date - date);
                nearest = each.label;
            }
        }
        return nearest;
    }

    std::vector<Stimulation> waiting_;
    std::vector<Stimulation> labels_;
};

} // namespace hosts
} // namespace bcialign

#endif
