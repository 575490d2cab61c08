#include "base/files.h"
#include "base/limits.h"
#include "commands.h"
#include "exchange/encoding.h"
#include "exchange/hex_input.h"
#include "exchange/reports.h"
#include "invocation.h"
#include "output.h"
#include "scsi/inspector.h"

namespace lunmark::cli {

Run exportNames(Invocation& invocation, const ExportOptions& options) {
    co_await invocation.scan();
    const ExportFormat format = valueIn(exportFormatNames, textOf(options.format)).value_or(ExportFormat::Csv);
    if (invocation.scanStatus() == ExitStatus::Failed)
        co_return ExitStatus::Failed;
    const Export made = invocation.workspace().exportLabels(format, {textOf(invocation.common().wwid)});
    // Only CSV holds labels as they are.
    (format == ExportFormat::Csv ? printUntrusted : print)(made.contents);
    std::ranges::for_each(made.notices, tell);
    co_return made.isIncomplete ? ExitStatus::Partial : invocation.scanStatus();
}

Run decodeFile(Invocation& invocation, const DecodeOptions& options) {
    const auto data = readFile(textOf(options.file), limits::smallFileBytes).and_then(bytesOfDump);
    const Decoder* named = findDecoder(textOf(options.kind));
    const auto decoder = named ? data.map([&](const QByteArray&) { return named; }) : data.and_then(decoderThatFits);
    const auto inspection =
        decoder.and_then([&](const Decoder* chosen) { return chosen->decode(*data, invocation.dialect()); });
    if (inspection && !named)
        tell(Tr::tr("Decoded as %1: %2.").arg((*decoder)->kind, (*decoder)->title));
    if (!inspection)
        co_return fail(inspection.error());
    if (invocation.common().json) {
        print(encodeInspection((*decoder)->kind, *data, *inspection, invocation.dialect()));
    } else {
        printFields(inspection->fields);
        printFindings(inspection->findings);
    }
    co_return ExitStatus::Done;
}

Run encodeFile(Invocation& invocation, const DecodeOptions& options) {
    const auto json = readFile(textOf(options.file), limits::csvBytes);
    if (!json)
        co_return fail(json.error());
    const auto dialect = valueIn(dialectNames, textOf(invocation.common().dialect));
    const auto encoded = bytesOfInspection(*findDecoder(textOf(options.kind)), *json, dialect);
    if (!encoded)
        co_return fail(encoded.error());
    print(hexLines(encoded->bytes).toLatin1());
    std::ranges::for_each(encoded->notices, tell);
    co_return ExitStatus::Done;
}

Run diffSnapshots(Invocation& invocation, const DiffOptions& options) {
    const std::optional after = textOf(options.after);
    const auto differences = co_await invocation.workspace().compareSnapshots(textOf(options.before), after);
    if (!differences)
        co_return fail(differences.error());
    if (invocation.common().json) {
        print(encodeDifferences(*differences));
        co_return ExitStatus::Done;
    }
    for (const Difference& each : *differences)
        printLine(nameIn(differenceKindNames, each.kind) + ": " + each.message);
    if (differences->empty())
        tell(Tr::tr("No differences."));
    co_return ExitStatus::Done;
}

} // namespace lunmark::cli
