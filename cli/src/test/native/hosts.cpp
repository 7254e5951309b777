// Checks what the hosts' adapters do without their hosts. It prints only what fails.
#include "expect.hpp"

#include <bcialign_hosts.hpp>

#include <cstdlib>

namespace {

namespace hosts = bcialign::hosts;
using Doubles = std::vector<double>;
using Texts = std::vector<std::string>;

void settings() {
    const hosts::Grid grid = hosts::Grid::parse(" 5 x 8 ", "Grid");
    expect(grid.rows == 5 && grid.columns == 8 && !hosts::Grid::parse(" ", "Grid").exists(), "grids");
    for (const char *text : {"6", "6;6", "0x6", "6x6x6", "six"}) {
        expectRefusal([&] { hosts::Grid::parse(text, "Grid"); }, "as in 6x6");
    }
    expect(hosts::split(" 769; 0x302 ;", ';') == Texts({"769", "0x302"}), "lists");
    expect(hosts::range("-0.5; 3.5", "Window") == Doubles({-0.5, 3.5}) && hosts::range(" ", "Window").empty(),
           "ranges");
    for (const char *text : {"0,5;3,5", "1", "1;2;3", "1s;2s"}) {
        expectRefusal([&] { hosts::range(text, "Window"); }, "Window must be two numbers");
    }
}

void channels() {
    expect(hosts::channelNames({"", "Channel 2"}, {}, "Names") == Texts({"1", "2"}), "default names");
    expect(hosts::channelNames({"", "Cz"}, {"C3", "C4"}, "Names") == Texts({"C3", "C4"}), "given names");
    expectRefusal([] { hosts::channelNames({"", ""}, {"C3"}, "Names"); }, "2 channels, but Names names 1");
    hosts::Options options;
    options.model = "builtin:hands";
    try {
        bcialign::Session(options.decoding(hosts::signalOf({"1", "2"}, 250), 0, 0, false)).pause();
        expect(false, "hands need names");
    } catch (const bcialign::Error &error) {
        expect(hosts::withNamingAdvice(error.what(), "Here.") == error.what() + std::string(" Here."), "advice");
    }
    expect(hosts::withNamingAdvice("No Java.", "Here.") == "No Java.", "advice only on channels");
}

void stimulations() {
    const uint64_t flash = 0x8205, label = 0x8100;
    hosts::Stimulations waiting;
    waiting.add(label + 3, 0.999);
    waiting.add(flash, 1.001);
    waiting.add(label + 4, 1.009);
    waiting.add(flash, 2);
    expect(waiting.takeBefore(1).size() == 1, "later stimulations wait");
    const std::vector<hosts::Stimulation> due = waiting.takeBefore(3);
    expect(due.size() == 3 && due[0].label == 3 && due[2].label == 0, "the nearest label, from an earlier chunk too");
}

void letters() {
    const std::vector<std::pair<int, int>> states = {{1, 0}, {2, 0}, {2, 0}, {3, 0}, {2, 0}, {3, 7}, {1, 7}, {2, 0}};
    for (const bool accumulates : {false, true}) {
        hosts::Letters speller(accumulates);
        std::string starts;
        for (const auto &state : states) {
            starts += speller.starts(state.first, state.second) ? '^' : '.';
        }
        expect(starts == (accumulates ? ".^.....^" : ".^..^..^"), "letters " + starts);
    }
}

void cues() {
    hosts::Onsets onsets;
    std::vector<bool> found;
    const std::vector<std::pair<int, bool>> states = {{0, false}, {3, true}, {3, true},
                                                      {3, false}, {3, true}, {4, true}};
    found.reserve(states.size());
    for (const auto &state : states) {
        found.push_back(onsets.starts(state.first, state.second));
    }
    expect(found == std::vector<bool>({false, true, false, false, true, true}), "onsets");

    hosts::Cues own{{769, 770}, {"T1", "T2"}, {}};
    expect(own.codeOf(770) == "T2" && own.codeOf(783).empty(), "the classes start trials");
    own.triggers = {783, 769};
    expect(own.codeOf(783) == hosts::unknownCueCode && own.codeOf(769) == "T1" && own.codeOf(770).empty(),
           "triggers replace them");
}

void runClock() {
    hosts::RunClock clock;
    expect(clock.place(5, 50, 100) == 0 && clock.origin() == 5, "a run may start late");
    expect(clock.place(5.51, 50, 100) == 0.5 && std::abs(clock.origin() - 5.01) < 1e-12, "a drift is no gap");
    expect(clock.place(6.31, 50, 100) == 1.3 && std::abs(clock.origin() - 5.01) < 1e-12, "a gap keeps the origin");
    expectRefusal([&] { clock.place(6.5, 50, 100); }, "overlap");
    clock.stop();
    expect(clock.place(8, 50, 100) == 0 && clock.origin() == 8, "the next run has its own origin");
}

void outputs() {
    bcialign::Decision decision{};
    decision.probabilities = {0.1, 0.2, 0.6, 0.1};
    decision.predicted = 2;
    const Texts classes = {"right", "left", "tongue", "foot"};
    const hosts::Axes axes = hosts::axes(Texts(6), classes, hosts::classOrder({770, 769, 772, 771}, -1), "Axes");
    expect(hosts::velocity(decision, axes) == Doubles({0.1 - 0.2, 0.6 - 0.1, 0}), "right and tongue move up");
    expect(hosts::axes({"", "left"}, classes, {}, "Axes") == hosts::Axes({{-1, 1}}), "chosen axes");
    expectRefusal([&] { hosts::axes({"up", ""}, classes, {}, "Axes"); }, "right, left, tongue, foot");
    decision.warming_up = 1;
    expect(hosts::velocity(decision, axes) == Doubles(3), "no velocity while warming up");

    decision.probabilities = {0.2, 0.8};
    decision.score = 1.5;
    expect(hosts::scores(decision, hosts::classOrder({1, 2}, 1)) == Doubles({1.5, 0}), "target first");
    expect(hosts::scores(decision, hosts::classOrder({769, 770}, -1)) == Doubles({0, 1.5}), "left first");
    expect(hosts::leads(decision, {0, 1}) == Doubles({0, 1.5}), "a Graz bar to the right");
    decision.score = -1.5;
    expect(hosts::leads(decision, {0, 1}) == Doubles({1.5, 0}), "a Graz bar to the left");
    decision.score = 1.5;
    expect(hosts::evidence(decision, 1) == 1.5 && hosts::evidence(decision, 0) == -1.5, "evidence is the target's");
    decision.predicted = -1;
    expect(hosts::probabilities(decision, {0, 1}) == Doubles({0.5, 0.5}) && hosts::evidence(decision, 1) == 0,
           "a flagged trial is even");
    expect(hosts::announcedClass(decision, 1) == 0 && hosts::announcedClass(decision, 0) == 1 &&
               hosts::announcedClass(decision, -1) == -1,
           "a flagged flash is a non-target, and a flagged cue has no class");
}

void sessions() {
    const bcialign::Json signal = hosts::signalOf({"C3", "C4"}, 100);
    hosts::Options options;
    options.stateFile = "new.state";
    options.window = {0, 2};
    bcialign::Session aligner(options.aligning(signal, "ra", {8, 30}, true));
    aligner.mark(hosts::unknownCueCode, 0);
    aligner.control(BCIALIGN_END_RUN);
    expect(aligner.info().window_end == 2 && aligner.decisions().size() == 1, "a state file may be new");
    options.stateFile = ".";
    expectRefusal([&] { bcialign::Session(options.aligning(signal, "ea", {}, false)).pause(); }, "folder");
    expectRefusal([&] { options.filtering(signal); }, "No model");

    options.model = "new.model";
    const bcialign::Json recipe = bcialign::Json()
                                      .text("paradigm", "motor-imagery")
                                      .objects("classes", {bcialign::Json().text("name", "right hand"),
                                                           bcialign::Json().text("name", "Left_hand")});
    const bcialign::Session trainer(options.training(signal, "", recipe, ""));
    expect(hosts::classNumbers(trainer, {}, 0x300, "Codes") == hosts::Numbers({2, 1}), "names tell the cues");
    expectRefusal([&] { hosts::classNumbers(trainer, {7, 7}, 0, "Codes"); }, "right hand, Left_hand");
    options.model = ".";
    expectRefusal([&] { bcialign::Session(options.training(signal, "", recipe, "")).pause(); }, "folder");
}

} // namespace

int main() {
    return run({settings, channels, stimulations, letters, cues, runClock, outputs, sessions}) ? EXIT_SUCCESS
                                                                                               : EXIT_FAILURE;
}
