#pragma once

#include "formats/timed/expression_reader.hpp"

namespace ergon {

/// The value of a `do:` attribute. Its locals are added to a copy of `scope`.
std::vector<Statement> read_statements(const Source& source, Scanner& scanner, const VariableScope& scope,
                                       Remarks& remarks);

}  // namespace ergon
