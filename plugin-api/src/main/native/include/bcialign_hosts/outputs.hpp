// Internal: from a decision to the values that a host expects.
#ifndef BCIALIGN_HOSTS_OUTPUTS_HPP
#define BCIALIGN_HOSTS_OUTPUTS_HPP

#include "cues.hpp"

#include <limits>
#include <numeric>

namespace bcialign {
namespace hosts {

// The model's classes by their numbers in the host, which puts left before right, but a P300 target first.
inline std::vector<int> classOrder(const Numbers &numbers, int targetClass) {
    std::vector<int> order(numbers.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
        return std::make_pair(a != targetClass, numbers[a]) < std::make_pair(b != targetClass, numbers[b]);
    });
    return order;
}

// A flagged trial favours no class.
inline std::vector<double> probabilities(const Decision &decision, const std::vector<int> &order) {
    std::vector<double> values;
    values.reserve(order.size());
    for (const int k : order) {
        values.push_back(decision.predicted < 0 ? 1.0 / static_cast<double>(order.size()) : decision.probabilities[k]);
    }
    return values;
}

// Each class's log-odds against the model's first, so that with two classes one value is the decision's score.
inline std::vector<double> scores(const Decision &decision, const std::vector<int> &order) {
    const auto logOf = [&](int k) {
        return std::log(std::max(decision.probabilities[k], std::numeric_limits<double>::min()));
    };
    std::vector<double> values;
    values.reserve(order.size());
    for (const int k : order) {
        const bool neutral = decision.predicted < 0 || k == 0;
        values.push_back(neutral ? 0 : order.size() == 2 ? decision.score : logOf(k) - logOf(0));
    }
    return values;
}

// OpenViBE's Graz box compares the sizes of two values and drops their signs, so these are the log-odds against the
// least probable class: none is negative, and the largest is the decision's. Their differences are those of `scores`.
inline std::vector<double> leads(const Decision &decision, const std::vector<int> &order) {
    std::vector<double> values = scores(decision, order);
    const double least = *std::min_element(values.begin(), values.end());
    for (double &value : values) {
        value -= least;
    }
    return values;
}

// The class that a host is told, or -1 for none. A speller's accumulator pairs flashes with answers by counting
// targets and non-targets, so a flash without a decision is a non-target.
inline int announcedClass(const Decision &decision, int targetClass) {
    return decision.predicted >= 0 || targetClass < 0 ? decision.predicted : targetClass == 0 ? 1 : 0;
}

// The log-odds that a flash was a target, which a speller adds up.
inline double evidence(const Decision &decision, int targetClass) {
    const std::vector<double> each = scores(decision, {0, 1});
    return targetClass == 0 ? -each[1] : each[1];
}

// Per axis of a cursor, the classes that move it down and up. -1 is no class.
using Axes = std::vector<std::pair<int, int>>;

// `names` holds two per axis, and an empty one is no class. With none at all, the classes are paired in `order`.
inline Axes axes(const std::vector<std::string> &names, const std::vector<std::string> &classes,
                 const std::vector<int> &order, const std::string &setting) {
    const bool chosen = std::any_of(names.begin(), names.end(), [](const std::string &name) { return !name.empty(); });
    const auto classAt = [&](size_t place) {
        if (!chosen || names[place].empty()) {
            return !chosen && place < order.size() ? order[place] : -1;
        }
        const auto found = std::find(classes.begin(), classes.end(), names[place]);
        if (found == classes.end()) {
            refuse(setting + " names the class '" + names[place] + "', but the model has " + joined(classes) + ".");
        }
        return static_cast<int>(found - classes.begin());
    };
    Axes all;
    for (size_t place = 0; place + 1 < names.size(); place += 2) {
        all.emplace_back(classAt(place), classAt(place + 1));
    }
    return all;
}

// Per axis, from -1 to 1: the probability of its second class less that of its first.
inline std::vector<double> velocity(const Decision &decision, const Axes &axes) {
    const bool still = decision.predicted < 0 || decision.warming_up != 0;
    const auto share = [&](int k) { return still || k < 0 ? 0 : decision.probabilities[k]; };
    std::vector<double> values;
    values.reserve(axes.size());
    for (const auto &axis : axes) {
        values.push_back(share(axis.second) - share(axis.first));
    }
    return values;
}

} // namespace hosts
} // namespace bcialign

#endif
