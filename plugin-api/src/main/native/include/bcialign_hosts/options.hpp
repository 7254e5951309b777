// Internal: from what a user sets in a host to a session's settings.
#ifndef BCIALIGN_HOSTS_OPTIONS_HPP
#define BCIALIGN_HOSTS_OPTIONS_HPP

#include "../bcialign.hpp"

namespace bcialign {
namespace hosts {

// The hosts number their events, so these can be no model's own codes.
const char *const unknownCueCode = "bcialign:cue";
const char *const restCode = "bcialign:rest";
const char *const letterCode = "bcialign:letter";

[[noreturn]] inline void refuse(const std::string &message) { throw Error(BCIALIGN_BAD_INPUT, message); }

// The non-empty items of a list, without the spaces around them.
inline std::vector<std::string> split(const std::string &list, char separator) {
    std::vector<std::string> items;
    std::istringstream text(list);
    for (std::string item; std::getline(text, item, separator);) {
        const size_t first = item.find_first_not_of(" \t");
        if (first != std::string::npos) {
            items.push_back(item.substr(first, item.find_last_not_of(" \t") - first + 1));
        }
    }
    return items;
}

// Reads "0.5;3.5", whatever the locale. An empty text gives no numbers.
inline std::vector<double> range(const std::string &text, const std::string &setting) {
    std::vector<double> ends;
    bool numeric = true;
    for (const std::string &item : split(text, ';')) {
        std::istringstream digits(item);
        digits.imbue(std::locale::classic());
        double value = 0;
        numeric = numeric && digits >> value && digits.eof();
        ends.push_back(value);
    }
    if (!numeric || (!ends.empty() && ends.size() != 2)) {
        refuse(setting + " must be two numbers with a semicolon between, as in 0.5;3.5, but is '" + text + "'.");
    }
    return ends;
}

// A speller's rows and columns. It has none of either where there is no speller.
struct Grid {
    int rows;
    int columns;

    bool exists() const { return rows > 0 && columns > 0; }

    // Reads "6x6". An empty text gives no grid.
    static Grid parse(const std::string &text, const std::string &setting) {
        if (split(text, ' ').empty()) {
            return {0, 0};
        }
        std::istringstream parts(text);
        parts.imbue(std::locale::classic());
        Grid grid{0, 0};
        char by = 0;
        std::string rest;
        if (!(parts >> grid.rows >> by >> grid.columns) || parts >> rest || (by != 'x' && by != 'X') ||
            !grid.exists()) {
            refuse(setting + " must be rows by columns, as in 6x6, but is '" + text + "'.");
        }
        return grid;
    }
};

struct Options {
    std::string model;
    std::string stateFile;
    std::string server;
    std::vector<double> window; // Empty, or its start and end.
    double halfLife = 0;
    double freezeAfter = 0;
    Grid grid{0, 0};

    Json decoding(const Json &signal, double step, double abstain, bool learn) const {
        if (model.empty()) {
            refuse("No model is named. Give builtin:hands, builtin:speller, builtin:ssvep(13,17,21) with your own "
                   "frequencies, or a file from `bcialign train`.");
        }
        Json session = marked(signal).number("step", step).number("abstain", abstain).flag("learn", learn);
        if (grid.exists()) {
            Json speller = Json().number("rows", grid.rows).number("columns", grid.columns);
            session.object("speller", speller.texts("letter_codes", {letterCode}));
        }
        return with(session);
    }

    // By the model's band, alignment and spatial filters.
    Json filtering(const Json &signal) const {
        if (model.empty()) {
            refuse("No model is named. Give one from `bcialign train`, such as of ea-xdawn-lda.");
        }
        return with(marked(signal).object("alignment", Json()));
    }

    // Without cues, the reference is of one window after another. `band` is empty, or its edges.
    Json aligning(const Json &signal, const std::string &method, const std::vector<double> &band, bool onCues) const {
        Json alignment = Json().text("method", method);
        if (!band.empty()) {
            alignment.number("low", band[0]).number("high", band[1]);
        }
        Json session = onCues ? marked(signal) : signal;
        return with(session.object("alignment", alignment));
    }

    // A study brings its own recipe, which `window` must then leave alone.
    Json training(const Json &signal, const std::string &pipeline, Json recipe, const std::string &study) const {
        if (model.empty()) {
            refuse("No model file is named. Give the file to write.");
        }
        if (!window.empty()) {
            recipe.object("window", windowJson());
        }
        return Json()
            .text("model", model)
            .text("server", server)
            .text("study", study)
            .object("session", signal)
            .object("training", Json().text("pipeline", pipeline).object("recipe", recipe));
    }

  private:
    static Json marked(Json signal) { return signal.texts("cue_codes", {unknownCueCode}).text("rest_code", restCode); }

    Json windowJson() const { return Json().number("start", window[0]).number("end", window[1]); }

    Json with(Json session) const {
        session.number("half_life", halfLife).number("freeze_after", freezeAfter);
        if (!window.empty()) {
            session.object("window", windowJson());
        }
        return Json()
            .text("model", model)
            .text("state", stateFile)
            .flag("create_state", true)
            .text("server", server)
            .object("session", session);
    }
};

} // namespace hosts
} // namespace bcialign

#endif
