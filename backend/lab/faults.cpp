#include "lab/faults.h"

namespace lunmark::lab {

Fault drawFault(Behaviour& behaviour) {
    if (behaviour.faultPercent == 0 || behaviour.random() % 100 >= behaviour.faultPercent)
        return Fault::None;
    return static_cast<Fault>(1 + behaviour.random() % static_cast<unsigned>(Fault::Garble));
}

void damage(QByteArray& data, Fault fault, Behaviour& behaviour) {
    if (data.isEmpty() || (fault != Fault::Truncate && fault != Fault::Garble))
        return;
    const auto position = static_cast<qsizetype>(behaviour.random() % data.size());
    if (fault == Fault::Truncate)
        data.truncate(position);
    else
        writeByte(data, position, byteAt(data, position) ^ (1 + behaviour.random() % 255));
}

} // namespace lunmark::lab
