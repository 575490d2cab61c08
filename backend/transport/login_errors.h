#pragma once

#include "transport/login.h"

namespace lunmark {

/// The status class and detail of a login response (RFC 7143, 11.13.5).
enum class LoginStatus : std::uint16_t {
    Success = 0x0000,
    InitiatorError = 0x0200,
    AuthenticationFailure = 0x0201,
    AuthorisationFailure = 0x0202,
    TargetNotFound = 0x0203,
    TargetRemoved = 0x0204,
    UnsupportedVersion = 0x0205,
    TooManyConnections = 0x0206,
    MissingParameter = 0x0207,
    SessionTypeUnsupported = 0x0209,
    TargetError = 0x0300,
    ServiceUnavailable = 0x0301,
    OutOfResources = 0x0302,
};

Error loginRefused(const Login& login, LoginStatus status);
Error loginFailed(const Login& login, const Error& cause);
Error targetNotProven(const Login& login);
Error dataDigestsRequired(const Login& login);

} // namespace lunmark
