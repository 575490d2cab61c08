#include "lab/pdu.h"

#include <QList>

namespace lunmark::lab {

Pdu Pdu::answer(PduType answerType) const {
    Pdu pdu;
    writeByte(pdu.header, 0, answerType);
    writeByte(pdu.header, 1, finalFlag);
    writeBigEndian(pdu.header, 16, 4, taskTag());
    return pdu;
}

QByteArray Pdu::encode() const {
    QByteArray bytes = header + paddedTo4(data);
    writeBigEndian(bytes, 5, 3, data.size());
    return bytes;
}

TextKeys decodeTextKeys(const QByteArray& data) {
    TextKeys keys;
    for (const QByteArray& pair : data.split('\0'))
        if (const qsizetype equals = pair.indexOf('='); equals > 0)
            keys.insert(pair.left(equals), pair.mid(equals + 1));
    return keys;
}

QByteArray negotiate(const TextKeys& offered) {
    static const TextKeys fixed{
        {"InitialR2T", "Yes"},       {"MaxConnections", "1"},
        {"MaxOutstandingR2T", "1"},  {"ErrorRecoveryLevel", "0"},
        {"DataPDUInOrder", "Yes"},   {"DataSequenceInOrder", "Yes"},
        {"DefaultTime2Retain", "0"}, {"IFMarker", "No"},
        {"OFMarker", "No"},          {"MaxRecvDataSegmentLength", QByteArray::number(Pdu::largestSegment)}};
    static const QByteArrayList accepted{"ImmediateData", "MaxBurstLength", "FirstBurstLength", "DefaultTime2Wait"};
    static const QByteArrayList noneOnly{"AuthMethod", "HeaderDigest", "DataDigest"};
    static const QByteArrayList declarations{"InitiatorName", "InitiatorAlias", "TargetName", "SessionType"};
    QByteArray answers;
    for (const auto& [key, value] : offered.asKeyValueRange()) {
        if (noneOnly.contains(key))
            answers += textKey(key, value.split(',').contains("None") ? "None" : "Reject");
        else if (!declarations.contains(key))
            answers += textKey(key, accepted.contains(key) ? value : fixed.value(key, "NotUnderstood"));
    }
    return answers;
}

} // namespace lunmark::lab
