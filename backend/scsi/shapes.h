#pragma once

#include <QByteArray>

namespace lunmark::shapes {

// Whether bytes of unknown origin have the shape of one kind of reply.

bool looksLikePageList(const QByteArray& data);
bool looksLikePage80(const QByteArray& data);
bool looksLikePage83(const QByteArray& data);
bool looksLikeInquiry(const QByteArray& data);
bool looksLikeLabel(const QByteArray& data);
bool looksLikeAliasList(const QByteArray& data);
bool looksLikeLunList(const QByteArray& data);
bool looksLikePortGroups(const QByteArray& data);
bool looksLikeSense(const QByteArray& data);
bool looksLikeTransportId(const QByteArray& data);
bool looksLikeFullStatus(const QByteArray& data);
bool looksLikeESeriesPage(const QByteArray& data);
bool looksLike3ParPage(const QByteArray& data);
bool looksLikeInfiniBoxPage(const QByteArray& data);
bool looksLikeClariionPage(const QByteArray& data);

} // namespace lunmark::shapes
