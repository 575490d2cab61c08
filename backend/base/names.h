#pragma once

#include <QString>

#include <array>
#include <optional>

namespace lunmark {

/// An enumerator with its fixed spelling in files and on the command line.
template <typename Enum>
struct Named {
    Enum value;
    const char* name;
};

template <typename Enum, std::size_t Count>
QString nameIn(const std::array<Named<Enum>, Count>& table, Enum value) {
    for (const auto& entry : table)
        if (entry.value == value)
            return entry.name;
    return {};
}

template <typename Enum, std::size_t Count>
std::optional<Enum> valueIn(const std::array<Named<Enum>, Count>& table, const QString& name) {
    for (const auto& entry : table)
        if (name == QLatin1String(entry.name))
            return entry.value;
    return std::nullopt;
}

} // namespace lunmark
