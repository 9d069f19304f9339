#pragma once

#include "cli/job.hpp"

namespace ergon::cli {

/// Loads the job's model, asks the question of its command, prints the answer and writes the certificate.
ExitCode ask(Job& job);

}  // namespace ergon::cli
