#pragma once

#include "cli/format.hpp"
#include "cli/job.hpp"
#include "formats/nets/net_file.hpp"
#include "multidim/cover/options.hpp"

namespace ergon::cli {

/// Reads a net, with the marking of `--initial` and the targets of `--target` in place of its own.
NetFile load_net(Job& job, Source source);

/// The same for a question, which needs a target.
NetFile load_cover_question(Job& job, Source source);

/// From `--engine` and `--threads`.
CoverOptions cover_options(const Options& options);

}  // namespace ergon::cli
