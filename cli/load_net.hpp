#pragma once

#include "ergon/cli/format.hpp"
#include "ergon/cli/job.hpp"
#include "ergon/formats/nets/net_file.hpp"
#include "ergon/multidim/cover/options.hpp"

namespace ergon::cli {

/// Reads a net, with the marking of `--initial` and the targets of `--target` in place of its own.
NetFile load_net(Job& job, Source source);

/// The same for a question, which needs a target.
NetFile load_cover_question(Job& job, Source source);

/// From `--engine` and `--threads`.
CoverOptions cover_options(const Options& options);

}  // namespace ergon::cli
