// SPDX-License-Identifier: AGPL-3.0-only
#include "SessionBox.hpp"

#include <regex>

namespace bcialign {
namespace openvibe {

namespace {
double seconds(uint64_t date) { return ov::CTime(date).toSeconds(); }

std::string advised(const std::string &message) {
    return hosts::withNamingAdvice(message, "Channels are named in the Acquisition Server, under Driver Properties and "
                                            "Change channel names, or in this box's setting Channel names, as in "
                                            "C3;Cz;C4.");
}
} // namespace

bool SessionBox::initialize() {
    signal_.initialize(*this, 0);
    for (size_t input = 1; input < getStaticBoxContext().getInputCount(); input++) {
        stimulationInputs_.emplace_back(*this, input);
    }
    sent_.assign(getStaticBoxContext().getOutputCount(), {0, 0});
    openOutputs();
    return guarded([this] {
        options_.model = text(setting::model);
        options_.stateFile = text(setting::stateFile);
        options_.server = text(setting::server);
        options_.window = hosts::range(text(setting::window), setting::window);
        options_.halfLife = number(setting::halfLife);
        options_.freezeAfter = number(setting::freezeAfter);
        options_.grid = hosts::Grid::parse(text(setting::grid), setting::grid);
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
        for (const Stimulation &each : fresh) {
            waiting_.add(each.id, seconds(each.date));
        }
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
        OV_ERROR_KRF(advised(error.what()).c_str(), ov::Kernel::ErrorType::BadProcessing);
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
            markBefore(std::numeric_limits<double>::infinity());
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
    const auto channels = hosts::channelNames(labels, hosts::split(text(setting::channels), ';'), setting::channels);
    session_ = Session(settingsFor(hosts::signalOf(channels, static_cast<double>(rate()))));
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
    const double time = clock_.place(seconds(start), chunkSamples(), static_cast<double>(rate()));
    // A chunk's stimulations follow its signal, and a flash waits until its label is sure to have come.
    markBefore(session_.info().target_class >= 0 ? seconds(start) - hosts::labelSlack : seconds(end));
    session_.pushAt(time, signal_.getOutputMatrix()->getBuffer(), static_cast<int>(chunkSamples()), alignedBuffer());
    onChunk(start, end);
    report();
}

void SessionBox::markBefore(double date) {
    for (const hosts::Stimulation &each : waiting_.takeBefore(date)) {
        const std::string code = hosts::holds(rest_, each.id) ? hosts::restCode : cues_.codeOf(each.id);
        const double onset = each.date - clock_.origin();
        heardStimulation_ = true;
        if (options_.grid.exists() &&
            (each.id == OVTK_StimulationId_TrialStart || each.id == OVTK_StimulationId_TrialStop)) {
            session_.mark(hosts::letterCode, onset);
        }
        if (!code.empty()) {
            heardCue_ = true;
            session_.mark(code, onset, each.label);
        }
    }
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
    for (const bcialign_selection &selection : session_.selections()) {
        onSelection(selection, clock_.origin());
    }
    for (const std::string &notice : session_.notices()) {
        getLogManager() << ov::Kernel::LogLevel_Warning << advised(notice).c_str() << "\n";
    }
}

void SessionBox::saveState() {
    if (session_.isOpen() && !options_.stateFile.empty()) {
        session_.save(options_.stateFile);
    }
}

void SessionBox::note(const std::string &text) { getLogManager() << ov::Kernel::LogLevel_Info << text.c_str() << "\n"; }

void SessionBox::send(size_t output, uint64_t start, uint64_t end) {
    Dates &last = sent_[output];
    last = {std::max(last.start, start), std::max({last.end, start, end})};
    getDynamicBoxContext().markOutputAsReadyToSend(output, last.start, last.end);
}

bool SessionBox::findSetting(const char *name, size_t &index) {
    const ov::Kernel::IBox &box = getStaticBoxContext();
    ov::CString each;
    for (index = 0; index < box.getSettingCount(); index++) {
        box.getSettingName(index, each);
        const std::string shown = each.toASCIIString();
        if (shown.substr(0, shown.find(setting::example)) == name) {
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
