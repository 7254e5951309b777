// Checks the C++ wrapper and the one-shot calls on simulated signal. It prints only what fails.
#include "expect.hpp"

#include <algorithm>
#include <clocale>
#include <csignal>
#include <cstdlib>
#include <random>

namespace {

const int channels = 4;
const int samples = 100;
const int trials = 60;

// Odd trials hold a wave on the third channel.
std::vector<double> simulated(unsigned seed) {
    std::mt19937 random(seed);
    std::normal_distribution<double> noise(0, 10);
    std::vector<double> values;
    for (int i = 0; i < trials * channels * samples; i++) {
        const bool evoked = i / (channels * samples) % 2 == 1 && i / samples % channels == 2;
        values.push_back(noise(random) + (evoked ? 20 * std::sin(0.1 * (i % samples)) : 0));
    }
    return values;
}

const double *trialOf(const std::vector<double> &values, int trial) {
    return values.data() + static_cast<ptrdiff_t>(trial) * channels * samples;
}

bcialign::Json stream() { return bcialign::Json().texts("channels", {"a", "b\"\\", "c", "d"}).number("rate", 100); }

void oneShots() {
    std::vector<double> train = simulated(1);
    const std::vector<double> test = simulated(2);
    std::vector<int32_t> labels(trials);
    for (int i = 0; i < trials; i++) {
        labels[i] = i % 2;
    }
    std::vector<double> filters(size_t{2} * channels);
    expect(bcialign_xdawn(train.data(), labels.data(), trials, channels, samples, 2, 1, filters.data()) == 0, "xdawn");
    expect(std::abs(filters[channels + 2]) > 0.95, "the target's filter finds the evoked channel");

    std::vector<double> probabilities(size_t{2} * trials);
    expect(bcialign_classify("rgc", train.data(), labels.data(), trials, channels, samples, 2, 100, test.data(), trials,
                             probabilities.data()) == 0,
           "rgc");
    for (size_t i = 0; i < labels.size(); i++) {
        expect(probabilities[2 * i + labels[i]] > 0.5, "rgc is right");
    }

    for (const char *method : {"ra", "ea"}) {
        expect(bcialign_align(method, train.data(), trials, channels, samples, train.data()) == 0, method);
    }
    double power = 0;
    for (const double value : train) {
        power += value * value / static_cast<double>(train.size());
    }
    expect(std::abs(power - 1) < 0.02, "aligned trials have unit power");
    expect(bcialign_align("ea", nullptr, 1, 1, 9, train.data()) == BCIALIGN_BAD_INPUT, "a NULL signal is refused");
    expect(bcialign_align("ea", train.data(), -1, 1, 9, train.data()) == BCIALIGN_BAD_INPUT, "-1 trials are refused");
}

void aligning() {
    const std::vector<double> signal = simulated(3);
    const bcialign::Json settings =
        bcialign::Json().object("session", stream().object("alignment", {}).number("half_life", 2.5));
    bcialign::Session session(settings);
    expect(session.outputChannels().at(1) == "b\"\\", "a name stays as it is");
    std::vector<double> first(size_t{channels} * samples);
    std::vector<double> again(first.size());
    session.push(trialOf(signal, 0), samples);
    session.control(BCIALIGN_FREEZE);
    session.push(trialOf(signal, 1), samples, first.data());
    session.save("pérsön.state");
    session.pause();
    session.push(trialOf(signal, 2), samples);
    session.push(trialOf(signal, 1), samples, again.data());
    expect(first == again && first[0] != *trialOf(signal, 1), "a pause keeps the frozen reference");

    session = bcialign::Session(bcialign::Json(settings).text("state", "pérsön.state"));
    session.push(trialOf(signal, 1), samples, again.data());
    expect(first == again, "a saved state resumes");

    const bcialign_session stale = session.release();
    expect(bcialign_close(stale) == 0 && bcialign_close(stale) == 0, "closing twice is harmless");
    expect(bcialign_push(stale, signal.data(), 1, nullptr) == BCIALIGN_BAD_INPUT, "a closed session is refused");
}

void play(bcialign::Session &session, const std::vector<double> &signal) {
    for (int trial = 0; trial < trials; trial++) {
        session.mark(trial % 2 == 1 ? "33285" : "33286", trial);
        session.push(trialOf(signal, trial), samples);
    }
}

void trainingThenDecoding() {
    const bcialign::Json recipe =
        bcialign::Json()
            .text("paradigm", "erp")
            .object("window", bcialign::Json().number("end", 1))
            .objects("classes", {bcialign::Json().text("name", "target"), bcialign::Json().text("name", "nontarget")});
    const bcialign::Json coded = stream().texts("class_codes", {"0x8205", "0x8206"});
    bcialign::Session trainer(
        bcialign::Json()
            .object("session", coded)
            .object("training", bcialign::Json().text("pipeline", "ea-xdawn-rgc").object("recipe", recipe)));
    expectRefusal([&] { trainer.train("own.model"); }, "No signal");
    play(trainer, simulated(4));
    expectRefusal([&] { trainer.train("."); }, "folder");
    trainer.train("own.model");

    bcialign::Session decoder(bcialign::Json().text("model", "own.model").object("session", coded));
    play(decoder, simulated(5));
    const std::vector<bcialign::Decision> decisions = decoder.decisions();
    expect(decisions.size() == trials && decoder.info().target_class == 0, "one decision per cue");
    const auto right = std::count_if(decisions.begin(), decisions.end(), [](const bcialign::Decision &each) {
        return each.predicted == each.label && each.probabilities[each.predicted] > 0.5;
    });
    expect(right >= trials - 2, "the trained model decodes");

    expectRefusal([] { bcialign::Session(bcialign::Json().text("model", "absent.model")).pause(); }, "absent.model");
    expectRefusal([] { bcialign::Session(bcialign::Json().text("modle", "x")).pause(); }, "modle");
}

extern "C" void interrupted(int /*unused*/) {}

} // namespace

int main() {
    (void)std::signal(SIGINT, interrupted);
    run({oneShots, aligning, trainingThenDecoding});
    expect(std::string(std::setlocale(LC_ALL, nullptr)) == "C", "the locale is as it was");
    expect(std::signal(SIGINT, SIG_DFL) == interrupted, "SIGINT is still the host's");
    return allHeld() ? EXIT_SUCCESS : EXIT_FAILURE;
}
