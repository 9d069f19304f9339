#pragma once

#include "api/include/ergon/options.hpp"
#include "formats/certificate/certificate.hpp"

namespace ergon {

/// Throws InputError if `options` has one that the command does not take, or a value that none does.
void check_options(api::Command command, const api::Options& options);

/// Whether any option is set that is part of a question, and so stands in a certificate.
bool has_question(const api::Options& options);

/// Those options, as a certificate holds them.
StoredQuestion to_stored(api::Command command, const api::Options& options);

/// The way back, by the rules of the command line. Throws InputError for what no command line could have given.
std::pair<api::Command, api::Options> from_stored(const StoredQuestion& question);

}  // namespace ergon
