#pragma once

#include <ostream>
#include <span>

#include "core/text/json.hpp"
#include "formats/nets/questionnaire.hpp"

namespace ergon {

// The replies to a questionnaire, one for each of its items, in words and as JSON.

/// Unknown if any of them is, else yes if all are.
Answer summary_of(const Questionnaire& asked, std::span<const Reply> replies);

/// One line for each property, or a sentence and a table.
void write_replies(std::ostream& out, const NamedNet& net, const Questionnaire& asked, std::span<const Reply> replies,
                   bool with_witnesses);

/// The keys besides those of the summary.
void add_replies(Json& object, const Questionnaire& asked, std::span<const Reply> replies);

/// The bound of the sum, or the largest of those of the places, if it is known.
std::optional<std::string> bound_of(const Questionnaire& asked, std::span<const Reply> replies);

void write_property(std::ostream& out, const NamedNet& net, const std::string& id, const Reply& reply,
                    bool with_witness);
void add_property(Json& object, const std::string& id, const Reply& reply);

}  // namespace ergon
