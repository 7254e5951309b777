// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "Expression/Expression.h"
#include "GenericFilter.h"

#include <bcialign_hosts.hpp>

#include <deque>
#include <functional>
#include <set>

// A filter that feeds a session. The session lasts from one Set Config to the next, so the person carries across runs.
class BcialignFilter : public GenericFilter {
  public:
    ~BcialignFilter() override;

  protected:
    // The names of the filter's parameters start with `prefix`.
    explicit BcialignFilter(std::string prefix);

    virtual bool IsEnabled() const = 0;
    virtual bcialign::Json Settings(const bcialign::Json &signal) const = 0;
    virtual void PreflightOutput(const bcialign::Session &, SignalProperties &Output) const = 0;
    virtual void InitializeOutput() = 0;
    // Of a speller whose letters the session is to follow.
    virtual bcialign::hosts::Grid Grid() const { return {0, 0}; }
    // `block` holds the input channel after channel, and may be overwritten.
    virtual void ProcessBlock(std::vector<double> &block, int samples, GenericSignal &Output) = 0;

    // `noCueState` is the help's account of what an empty CueState does.
    void PublishShared(const std::string &noCueState);
    void Preflight(const SignalProperties &Input, SignalProperties &Output) const final;
    void Initialize(const SignalProperties &Input, const SignalProperties &Output) final;
    void StartRun() override;
    void Process(const GenericSignal &Input, GenericSignal &Output) final;
    void StopRun() final;
    void Halt() final;

    ParamRef Own(const std::string &name) const;
    // Comparing a parameter itself with a number recurses for ever under GCC's C++20.
    static int Whole(const ParamRef &parameter) { return static_cast<int>(parameter.ToNumber()); }
    bcialign::hosts::Options Options() const;
    bcialign::hosts::Cues CuesOf(const bcialign::Session &) const;
    bcialign::Session &Session() { return mSession; }
    // The time in the run at which the block that is being processed starts.
    double BlockStart() const { return static_cast<double>(mSamples) / mRate; }

    // The StimulusType of the oldest flash that has not been asked about. Flashes are answered in order.
    int TakeFlashType();

  private:
    bcialign::Session Open(const SignalProperties &) const;
    std::string CueState(const bcialign::Session &) const;
    void Mark(const GenericSignal &Input);
    void MarkCue(int place, double onset);
    std::string Advised(const std::string &message) const;
    void ShowNotices();
    void StopOnFailure(const std::function<void()> &work);

    std::string mPrefix;
    bcialign::Session mSession;
    bcialign::hosts::Cues mCues;
    bcialign::hosts::Onsets mOnsets, mRestOnsets;
    bcialign::hosts::Letters mLetters;
    std::deque<int> mFlashTypes;
    // The session repeats these when it wakes for a run.
    std::set<std::string> mOpeningNotices;
    std::string mCueState, mStateFile;
    Expression mRest;
    bool mHasRest = false;
    bool mHasGrid = false;
    bool mFailed = false;
    double mRate = 1;
    int64_t mSamples = 0;
    std::vector<double> mBlock;
};
