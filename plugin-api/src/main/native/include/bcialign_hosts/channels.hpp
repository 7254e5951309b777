// Internal: the names of a host's channels.
#ifndef BCIALIGN_HOSTS_CHANNELS_HPP
#define BCIALIGN_HOSTS_CHANNELS_HPP

#include "options.hpp"

namespace bcialign {
namespace hosts {

// The names that the user gave in `setting`, else the host's labels. A default label goes by its number.
inline std::vector<std::string> channelNames(std::vector<std::string> labels, const std::vector<std::string> &given,
                                             const std::string &setting) {
    if (!given.empty()) {
        if (given.size() != labels.size()) {
            refuse("The signal has " + std::to_string(labels.size()) + " channels, but " + setting + " names " +
                   std::to_string(given.size()) + ". Name every channel, in the signal's order.");
        }
        return given;
    }
    for (size_t i = 0; i < labels.size(); i++) {
        const std::string number = std::to_string(i + 1);
        if (labels[i].empty() || labels[i] == "Channel " + number) {
            labels[i] = number;
        }
    }
    return labels;
}

// The session cannot know where a host names its channels, so a message about them gets that added.
inline std::string withNamingAdvice(const std::string &message, const std::string &advice) {
    const auto says = [&](const char *words) { return message.find(words) != std::string::npos; };
    return says("have no names") || says("does not fit the model") ? message + " " + advice : message;
}

inline Json signalOf(const std::vector<std::string> &channels, double rate) {
    return Json().texts("channels", channels).number("rate", rate);
}

} // namespace hosts
} // namespace bcialign

#endif
