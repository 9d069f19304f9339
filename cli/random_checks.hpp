#pragma once

#include "cli/job.hpp"

namespace ergon::cli {

/// `ergon crosscheck --random N`.
ExitCode check_random_models(Job& job);

}  // namespace ergon::cli
