// Internal: from a host's numbered events to a session's marks.
#ifndef BCIALIGN_HOSTS_CUES_HPP
#define BCIALIGN_HOSTS_CUES_HPP

#include "options.hpp"

#include <algorithm>
#include <set>

namespace bcialign {
namespace hosts {

// An OpenViBE stimulation, or the value of a BCI2000 state.
using Numbers = std::vector<uint64_t>;

inline bool holds(const Numbers &numbers, uint64_t number) {
    return std::find(numbers.begin(), numbers.end(), number) != numbers.end();
}

inline std::string joined(const std::vector<std::string> &items) {
    std::string text;
    for (const std::string &item : items) {
        text += (text.empty() ? "" : ", ") + item;
    }
    return text;
}

// The model's own stimulations, less `offset`, unless the user has chosen one number for each class.
inline Numbers classNumbers(const Session &session, const Numbers &chosen, uint64_t offset,
                            const std::string &setting) {
    const std::vector<std::string> classes = session.classes();
    if (!chosen.empty() && (chosen.size() != classes.size() ||
                            std::set<uint64_t>(chosen.begin(), chosen.end()).size() != classes.size())) {
        refuse(setting + " needs a different entry for each of " + joined(classes) + ", in that order.");
    }
    Numbers own;
    for (const std::string &stimulation : session.classStimulations()) {
        own.push_back(std::stoull(stimulation) - offset);
    }
    return chosen.empty() ? own : chosen;
}

struct Cues {
    Numbers classes;
    std::vector<std::string> classCodes;
    Numbers triggers; // What starts a trial. When empty, the classes do.

    // Empty for an event that starts no trial.
    std::string codeOf(uint64_t number) const {
        if (!holds(triggers.empty() ? classes : triggers, number)) {
            return "";
        }
        const auto k = static_cast<size_t>(std::find(classes.begin(), classes.end(), number) - classes.begin());
        return k < classCodes.size() && !classCodes[k].empty() ? classCodes[k] : unknownCueCode;
    }
};

// Finds where a cue or a flash starts in a state that is read sample by sample.
class Onsets {
  public:
    // With no pause between two flashes of one code, only `begin` shows the second.
    bool starts(int code, bool begin) {
        const bool started = code != 0 && (code != code_ || (begin && !begin_));
        code_ = code;
        begin_ = begin;
        return started;
    }

  private:
    int code_ = 0;
    bool begin_ = false;
};

// Finds where a letter starts in BCI2000's P3Speller, whose states are read sample by sample.
class Letters {
  public:
    // A speller that accumulates evidence flashes for one letter, with pauses, until it selects a target.
    explicit Letters(bool accumulates = false) : accumulates_(accumulates) {}

    bool starts(int phaseInSequence, int selectedTarget) {
        const int flashing = 2;
        const bool started = phases_.starts(phaseInSequence == flashing ? 1 : 0, false) && (selected_ || !accumulates_);
        selected_ = !started && (selected_ || selectedTarget != 0);
        return started;
    }

  private:
    Onsets phases_;
    bool accumulates_;
    bool selected_ = true;
};

} // namespace hosts
} // namespace bcialign

#endif
