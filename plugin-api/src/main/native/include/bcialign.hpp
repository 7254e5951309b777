// bcialign for C++11: a session that closes itself, and failures as exceptions. bcialign.h documents each call.
#ifndef BCIALIGN_HPP
#define BCIALIGN_HPP

#include "bcialign.h"

#include <cmath>
#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace bcialign {

class Error : public std::runtime_error {
  public:
    Error(int status, const std::string &message) : std::runtime_error(message), status_(status) {}
    int status() const { return status_; }

  private:
    int status_;
};

// Builds settings. Text stays text, and numbers do not depend on the locale.
class Json {
  public:
    Json &text(const std::string &key, const std::string &value) { return raw(key, quoted(value)); }
    Json &flag(const std::string &key, bool value) { return raw(key, value ? "true" : "false"); }
    Json &object(const std::string &key, const Json &value) { return raw(key, value.str()); }

    Json &number(const std::string &key, double value) {
        std::ostringstream digits;
        digits.imbue(std::locale::classic());
        digits.precision(17);
        digits << value;
        return raw(key, std::isfinite(value) ? digits.str() : "\"NaN\"");
    }

    Json &texts(const std::string &key, const std::vector<std::string> &values) {
        std::string items;
        for (const std::string &value : values) {
            append(items, quoted(value));
        }
        return raw(key, "[" + items + "]");
    }

    Json &objects(const std::string &key, const std::vector<Json> &values) {
        std::string items;
        for (const Json &value : values) {
            append(items, value.str());
        }
        return raw(key, "[" + items + "]");
    }

    std::string str() const { return "{" + members_ + "}"; }

  private:
    Json &raw(const std::string &key, const std::string &value) {
        append(members_, quoted(key) + ":" + value);
        return *this;
    }

    static void append(std::string &list, const std::string &item) { list += (list.empty() ? "" : ",") + item; }

    static std::string quoted(const std::string &value) {
        const std::string hex = "0123456789abcdef";
        std::string result = "\"";
        for (const char letter : value) {
            const auto code = static_cast<unsigned char>(letter);
            if (code < ' ' || letter == '"' || letter == '\\') {
                result += std::string("\\u00") + hex[code / 16U] + hex[code % 16U];
            } else {
                result += letter;
            }
        }
        return result + "\"";
    }

    std::string members_;
};

struct Decision : bcialign_decision {
    std::vector<double> probabilities;
};

class Session {
  public:
    Session() = default;

    explicit Session(const Json &settings) : Session() {
        check(bcialign_open(settings.str().c_str(), &handle_));
        check(bcialign_describe(handle_, &info_));
    }

    Session(const Session &) = delete;
    Session &operator=(const Session &) = delete;
    Session(Session &&other) noexcept : handle_(other.release()), info_(other.info_) {}

    Session &operator=(Session &&other) noexcept {
        std::swap(handle_, other.handle_);
        std::swap(info_, other.info_);
        return *this;
    }

    ~Session() { bcialign_close(handle_); }

    // Lets go without calling Java, for a destructor that runs while the process exits.
    bcialign_session release() noexcept {
        const bcialign_session handle = handle_;
        handle_ = 0;
        return handle;
    }

    bool isOpen() const { return handle_ != 0; }
    const bcialign_info &info() const { return info_; }
    std::vector<std::string> classes() const { return names(bcialign_class_name); }
    std::vector<std::string> classCodes() const { return names(bcialign_class_code); }
    std::vector<std::string> classStimulations() const { return names(bcialign_class_stimulation); }
    std::vector<std::string> outputChannels() const { return names(bcialign_output_name); }

    void mark(const std::string &code, double onset, int stimulus = 0) {
        check(bcialign_mark(handle_, code.c_str(), onset, stimulus));
    }

    void push(const double *signal, int samples, double *aligned = nullptr) {
        check(bcialign_push(handle_, signal, samples, aligned));
    }

    void pushAt(double time, const double *signal, int samples, double *aligned = nullptr) {
        check(bcialign_push_at(handle_, time, signal, samples, aligned));
    }

    void control(bcialign_command command) { check(bcialign_control(handle_, command)); }
    void pause() { check(bcialign_pause(handle_)); }
    void label(int trial, int label) { check(bcialign_label(handle_, trial, label)); }
    void save(const std::string &file) { check(bcialign_save(handle_, file.c_str())); }
    void train(const std::string &modelFile) { check(bcialign_train(handle_, modelFile.c_str())); }

    // These take all that is waiting.
    std::vector<Decision> decisions() {
        std::vector<Decision> taken;
        Decision next{};
        next.probabilities.resize(static_cast<size_t>(info_.classes));
        while (check(bcialign_next_decision(handle_, &next, next.probabilities.data())) == BCIALIGN_OK) {
            taken.push_back(next);
        }
        return taken;
    }

    std::vector<bcialign_selection> selections() {
        std::vector<bcialign_selection> taken;
        bcialign_selection next{};
        while (check(bcialign_next_selection(handle_, &next)) == BCIALIGN_OK) {
            taken.push_back(next);
        }
        return taken;
    }

    // The selections taken so far, as the speller now believes them.
    std::vector<bcialign_cell> text() const {
        std::vector<bcialign_cell> cells;
        bcialign_cell next{};
        while (check(bcialign_letter(handle_, static_cast<int>(cells.size()), &next)) == BCIALIGN_OK) {
            cells.push_back(next);
        }
        return cells;
    }

    std::vector<std::string> notices() {
        std::vector<std::string> taken;
        while (const char *notice = bcialign_next_notice(handle_)) {
            taken.emplace_back(notice);
        }
        return taken;
    }

  private:
    static int check(int status) {
        if (status < 0) {
            throw Error(status, bcialign_last_error());
        }
        return status;
    }

    std::vector<std::string> names(const char *(*name)(bcialign_session, int)) const {
        std::vector<std::string> all;
        while (const char *next = name(handle_, static_cast<int>(all.size()))) {
            all.emplace_back(next);
        }
        return all;
    }

    bcialign_session handle_ = 0;
    bcialign_info info_{};
};

} // namespace bcialign

#endif
