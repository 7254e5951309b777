// Checks that print only what fails.
#ifndef EXPECT_HPP
#define EXPECT_HPP

#include <bcialign.hpp>

#include <functional>
#include <iostream>

inline bool &allHeld() {
    static bool held = true;
    return held;
}

inline void expect(bool holds, const std::string &what) {
    if (!holds) {
        std::cout << "failed: " << what << " (" << bcialign_last_error() << ")\n";
        allHeld() = false;
    }
}

inline void expectRefusal(const std::function<void()> &call, const std::string &words) {
    try {
        call();
        expect(false, "a refusal with " + words);
    } catch (const bcialign::Error &error) {
        expect(error.status() == BCIALIGN_BAD_INPUT && std::string(error.what()).find(words) != std::string::npos,
               words + " in " + error.what());
    }
}

inline bool run(std::initializer_list<void (*)()> checks) {
    for (const auto check : checks) {
        try {
            check();
        } catch (const std::exception &error) {
            expect(false, error.what());
        }
    }
    return allHeld();
}

#endif
