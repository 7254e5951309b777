// SPDX-License-Identifier: AGPL-3.0-only
#include "SessionBox.hpp"

#include <regex>

namespace bcialign {
namespace openvibe {

namespace {
double seconds(uint64_t date) { return ov::CTime(date).toSeconds(); }
} // namespace

bool SessionBox::initialize() {
    signal_.initialize(*this, 0);
    for (size_t input = 1; input < getStaticBoxContext().getInputCount(); input++) {
        stimulationInputs_.emplace_back(*this, input);
    }
    openOutputs();
    return guarded([this] {
        options_.model = text(setting::model);
        options_.stateFile = text(setting::stateFile);
        options_.server = text(setting::server);
        options_.window = hosts::range(text(setting::window), setting::window);
        options_.halfLife = number(setting::halfLife);
        options_.freezeAfter = number(setting::freezeAfter);
        cues_.triggers = stimulations(setting::cues);
        rest_ = stimulations(setting::rest);
        if (bcialign_start(nullptr) != BCIALIGN_OK) {
            throw Error(BCIALIGN_NO_JAVA, bcialign_last_error());
        }
    });
}

bool SessionBox::uninitialize() {
    const bool saved = guarded([this] { saveState(); });
    if (heardStimulation_ && !heardCue_ && !cues_.classes.empty()) {
        getLogManager() << ov::Kernel::LogLevel_Warning << "None of the stimulations was a cue. Check "
                        << setting::classes << " and " << setting::cues << ".\n";
    }
    session_ = Session();
    closeOutputs();
    for (auto &input : stimulationInputs_) {
        input.uninitialize();
    }
    signal_.uninitialize();
    return saved;
}

bool SessionBox::processInput(size_t /*index*/) { return getBoxAlgorithmContext()->markAlgorithmAsReadyToProcess(); }

bool SessionBox::process() {
    return guarded([this] {
        const std::vector<Stimulation> fresh = readStimulations();
        waiting_.insert(waiting_.end(), fresh.begin(), fresh.end());
        readSignal();
        for (const Stimulation &each : fresh) {
            onStimulation(each.id, each.date);
        }
    });
}

bool SessionBox::guarded(const std::function<void()> &work) {
    try {
        work();
        return true;
    } catch (const std::exception &error) {
        OV_ERROR_KRF(error.what(), ov::Kernel::ErrorType::BadProcessing);
    }
}

std::vector<SessionBox::Stimulation> SessionBox::readStimulations() {
    std::vector<Stimulation> found;
    for (size_t input = 1; input <= stimulationInputs_.size(); input++) {
        auto &decoder = stimulationInputs_[input - 1];
        for (size_t chunk = 0; chunk < getDynamicBoxContext().getInputChunkCount(input); chunk++) {
            decoder.decode(chunk);
            const ov::CStimulationSet *set = decoder.getOutputStimulationSet();
            for (size_t i = 0; decoder.isBufferReceived() && i < set->size(); i++) {
                found.push_back({set->getId(i), set->getDate(i)});
            }
        }
    }
    return found;
}

void SessionBox::readSignal() {
    ov::Kernel::IBoxIO &io = getDynamicBoxContext();
    for (size_t chunk = 0; chunk < io.getInputChunkCount(0); chunk++) {
        const uint64_t start = io.getInputChunkStartTime(0, chunk);
        const uint64_t end = io.getInputChunkEndTime(0, chunk);
        signal_.decode(chunk);
        if (signal_.isHeaderReceived()) {
            open();
            onHeader(start);
        }
        if (signal_.isBufferReceived()) {
            take(start, end);
        }
        if (signal_.isEndReceived()) {
            markBefore(std::numeric_limits<uint64_t>::max());
            endRun();
            onEnd(end);
        }
    }
}

void SessionBox::open() {
    const ov::CMatrix &header = *signal_.getOutputMatrix();
    std::vector<std::string> labels;
    for (size_t row = 0; row < header.getDimensionSize(0); row++) {
        labels.emplace_back(header.getDimensionLabel(0, row));
    }
    session_ = Session(settingsFor(hosts::signalOf(labels, static_cast<double>(rate()))));
    cues_.classCodes = session_.classCodes();
    cues_.classes = hosts::classNumbers(session_, stimulations(setting::classes), 0, setting::classes);
    std::vector<std::string> classes = session_.classes();
    for (size_t k = 0; k < classes.size(); k++) {
        classes[k] += " is " + nameOf(cues_.classes[k]);
    }
    if (!classes.empty()) {
        note("Classes: " + hosts::joined(classes) + ".");
    }
    report();
}

void SessionBox::reopen() {
    if (session_.isOpen()) {
        endRun();
        // What was saved of the person belongs to the model that has just been replaced.
        options_.stateFile.clear();
        open();
    }
}

void SessionBox::take(uint64_t start, uint64_t end) {
    if (clock_.isGapBefore(seconds(start), static_cast<double>(rate()))) {
        getLogManager() << ov::Kernel::LogLevel_Warning << "The signal has a gap, so the filter starts again.\n";
        endRun();
    }
    clock_.advance(seconds(start), chunkSamples(), static_cast<double>(rate()));
    markBefore(end);
    push(*signal_.getOutputMatrix(), start, end);
    report();
}

void SessionBox::push(const ov::CMatrix &chunk, uint64_t /*start*/, uint64_t /*end*/) {
    session_.push(chunk.getBuffer(), static_cast<int>(chunkSamples()));
}

// Later stimulations wait, as they may belong to the run after a gap.
void SessionBox::markBefore(uint64_t date) {
    const auto later = std::stable_partition(waiting_.begin(), waiting_.end(),
                                             [date](const Stimulation &each) { return each.date < date; });
    for (auto each = waiting_.begin(); each != later; ++each) {
        const std::string code = hosts::holds(rest_, each->id) ? hosts::restCode : cues_.codeOf(each->id);
        heardStimulation_ = true;
        if (!code.empty()) {
            heardCue_ = true;
            session_.mark(code, seconds(each->date) - clock_.origin(), flashedAt(each->date));
        }
    }
    waiting_.erase(waiting_.begin(), later);
}

// A speller sends the label of a row or column with its flash, though tagging may part the two a little.
int SessionBox::flashedAt(uint64_t date) const {
    const double apart = 0.01;
    const auto label = std::find_if(waiting_.begin(), waiting_.end(), [&](const Stimulation &each) {
        return each.id > OVTK_StimulationId_LabelStart && each.id <= OVTK_StimulationId_LabelEnd &&
               std::abs(seconds(each.date) - seconds(date)) < apart;
    });
    return label == waiting_.end() ? 0 : static_cast<int>(label->id - OVTK_StimulationId_LabelStart);
}

void SessionBox::endRun() {
    session_.control(BCIALIGN_END_RUN);
    report();
    clock_.stop();
}

void SessionBox::report() {
    for (const Decision &decision : session_.decisions()) {
        onDecision(decision, clock_.origin());
    }
    for (const std::string &notice : session_.notices()) {
        getLogManager() << ov::Kernel::LogLevel_Warning << notice.c_str() << "\n";
    }
}

void SessionBox::saveState() {
    if (session_.isOpen() && !options_.stateFile.empty()) {
        session_.save(options_.stateFile);
    }
}

void SessionBox::note(const std::string &text) { getLogManager() << ov::Kernel::LogLevel_Info << text.c_str() << "\n"; }

void SessionBox::send(size_t output, uint64_t start, uint64_t end) {
    getDynamicBoxContext().markOutputAsReadyToSend(output, start, end);
}

void SessionBox::sendStimulations(uint64_t end) {
    const uint64_t start = stimulationsSent_;
    stimulationsSent_ = std::max(start, end);
    send(0, start, stimulationsSent_);
}

bool SessionBox::findSetting(const char *name, size_t &index) {
    const ov::Kernel::IBox &box = getStaticBoxContext();
    ov::CString each;
    for (index = 0; index < box.getSettingCount(); index++) {
        if (box.getSettingName(index, each) && each == ov::CString(name)) {
            return true;
        }
    }
    return false;
}

std::string SessionBox::text(const char *name) {
    size_t index = 0;
    if (!findSetting(name, index)) {
        return "";
    }
    const ov::CString value = FSettingValueAutoCast(*getBoxAlgorithmContext(), index);
    return value.toASCIIString();
}

double SessionBox::number(const char *name) {
    size_t index = 0;
    return findSetting(name, index) ? static_cast<double>(FSettingValueAutoCast(*getBoxAlgorithmContext(), index)) : 0;
}

bool SessionBox::isOn(const char *name) {
    size_t index = 0;
    return findSetting(name, index) && static_cast<bool>(FSettingValueAutoCast(*getBoxAlgorithmContext(), index));
}

hosts::Numbers SessionBox::stimulations(const char *name) {
    hosts::Numbers ids;
    for (const std::string &item : hosts::split(text(name), ';')) {
        std::smatch digits;
        if (std::regex_match(item, digits, std::regex("(0[xX])[0-9a-fA-F]{1,15}|[0-9]{1,18}"))) {
            ids.push_back(std::stoull(item, nullptr, digits[1].matched ? 16 : 10));
            continue;
        }
        ids.push_back(getTypeManager().getEnumerationEntryValueFromName(OV_TypeId_Stimulation, item.c_str()));
        if (ids.back() == std::numeric_limits<uint64_t>::max()) {
            hosts::refuse(std::string(name) + " holds '" + item +
                          "', which is no stimulation. Give names or numbers, as in OVTK_GDF_Left;770.");
        }
    }
    return ids;
}

std::string SessionBox::nameOf(uint64_t stimulation) {
    const std::string name =
        getTypeManager().getEnumerationEntryNameFromValue(OV_TypeId_Stimulation, stimulation).toASCIIString();
    return name.empty() ? std::to_string(stimulation) : name;
}

} // namespace openvibe
} // namespace bcialign
