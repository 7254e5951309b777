// SPDX-License-Identifier: AGPL-3.0-only
#pragma once

#include <bcialign_hosts.hpp>
#include <openvibe/ov_all.h>
#include <toolkit/ovtk_all.h>

#include <deque>
#include <functional>

namespace bcialign {
namespace openvibe {

namespace ov = OpenViBE;

// Settings are found by name, so that a scenario saved with fewer of them still plays.
namespace setting {
const char *const model = "Model file";
const char *const classes = "Class stimulations";
const char *const cues = "Cue stimulations";
const char *const rest = "Rest stimulations";
const char *const window = "Window (s)";
const char *const band = "Band (Hz)";
const char *const halfLife = "Half-life (trials)";
const char *const freezeAfter = "Freeze after (trials)";
const char *const stateFile = "State file";
const char *const server = "Server";
const char *const channels = "Channel names";
const char *const grid = "Speller grid";
// What follows this in a name is an example, and no part of the name.
const char *const example = " (as in ";
} // namespace setting

// The date of a time in seconds. A window may start before the signal does.
inline uint64_t dateOf(double seconds) { return ov::CTime(std::max(0.0, seconds)).time(); }

// A box that feeds a session: its first input is the signal, and the others are stimulations.
class SessionBox : public ov::Toolkit::TBoxAlgorithm<ov::Plugins::IBoxAlgorithm> {
  public:
    void release() override { delete this; }
    bool initialize() override;
    bool uninitialize() override;
    bool processInput(size_t index) override;
    bool process() override;

  protected:
    virtual Json settingsFor(const Json &signal) = 0;
    virtual void openOutputs() = 0;
    virtual void closeOutputs() = 0;
    virtual void onHeader(uint64_t /*date*/) {}
    virtual void onEnd(uint64_t /*date*/) {}
    // Sees every stimulation, after the signal that came with it.
    virtual void onStimulation(uint64_t /*id*/, uint64_t /*date*/) {}
    // The times of a decision count from `origin`.
    virtual void onDecision(const Decision & /*decision*/, double /*origin*/) {}
    virtual void onSelection(const bcialign_selection & /*selection*/, double /*origin*/) {}
    // Where the session puts a chunk that it has aligned, before onChunk.
    virtual double *alignedBuffer() { return nullptr; }
    virtual void onChunk(uint64_t /*start*/, uint64_t /*end*/) {}

    // Opens the session again, as after the model file has changed.
    void reopen();
    void report();
    void note(const std::string &text);
    // The kernel warns of a chunk that is dated before the last one, so none is.
    void send(size_t output, uint64_t start, uint64_t end);
    // Chunks of stimulations must also follow one another with no gap.
    void sendStimulations(size_t output, uint64_t end) { send(output, sent_[output].end, end); }

    std::string text(const char *name);
    double number(const char *name);
    bool isOn(const char *name);
    hosts::Numbers stimulations(const char *name);
    std::string nameOf(uint64_t stimulation);

    Session &session() { return session_; }
    const hosts::Options &options() const { return options_; }
    const hosts::Numbers &classStimulations() const { return cues_.classes; }
    size_t chunkSamples() { return signal_.getOutputMatrix()->getDimensionSize(1); }
    uint64_t rate() { return signal_.getOutputSamplingRate(); }

  private:
    struct Stimulation {
        uint64_t id;
        uint64_t date;
    };

    struct Dates {
        uint64_t start;
        uint64_t end;
    };

    bool guarded(const std::function<void()> &work);
    bool findSetting(const char *name, size_t &index);
    std::vector<Stimulation> readStimulations();
    void readSignal();
    void open();
    void take(uint64_t start, uint64_t end);
    void markBefore(double date);
    void endRun();
    void saveState();

    ov::Toolkit::TSignalDecoder<SessionBox> signal_;
    std::deque<ov::Toolkit::TStimulationDecoder<SessionBox>> stimulationInputs_;
    hosts::Stimulations waiting_;
    hosts::Options options_;
    hosts::Cues cues_;
    hosts::Numbers rest_;
    hosts::RunClock clock_;
    Session session_;
    std::vector<Dates> sent_; // Per output, its last chunk.
    bool heardStimulation_ = false;
    bool heardCue_ = false;
};

} // namespace openvibe
} // namespace bcialign
