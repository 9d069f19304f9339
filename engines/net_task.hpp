#pragma once

#include "engines/task.hpp"

namespace ergon {

// The cases of `solve` and `check` for a net.

Outcome solve_task(const NetTask& task, const Method& method, const Budget& budget);
Outcome check_task(const NetTask& task, const CertificateReader& certificate, const Budget& budget);

}  // namespace ergon
