// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "BcialignFilter.h"

#include <deque>

// Decodes raw signal with a model: into evidence for P3Speller if it is of ERPs, else into a velocity for CursorTask.
class BcialignDecoder : public BcialignFilter {
  public:
    BcialignDecoder() : BcialignFilter("Decoder") {}

  protected:
    void Publish() override;
    bool IsEnabled() const override { return true; }
    bcialign::Json Settings(const bcialign::Json &signal) const override;
    void PreflightOutput(const bcialign::Session &, SignalProperties &Output) const override;
    void InitializeOutput() override;
    bcialign::hosts::Grid Grid() const override;
    void StartRun() override;
    void ProcessBlock(std::vector<double> &block, int samples, GenericSignal &Output) override;

  private:
    bcialign::hosts::Axes AxesOf(const bcialign::Session &) const;
    int SpellerLines(const std::string &parameter) const;
    void GiveEvidence(GenericSignal &Output);
    void GiveVelocity(GenericSignal &Output);
    void Announce(const bcialign::Decision &);

    std::deque<bcialign::Decision> mWaiting;
    bcialign::hosts::Axes mAxes;
    std::vector<double> mHeld;
    double mLatestAnswer = 0;
    bool mWarnedOfDelay = false;
};
