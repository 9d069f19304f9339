#pragma once

#include "api/include/ergon/products.hpp"
#include "api/option_table.hpp"
#include "api/query.hpp"
#include "core/text_stream.hpp"

namespace ergon {

/// The body of a call that turns a model into a text.
inline std::string product_of(api::Command command, void (*write)(std::ostream&, Call&, const api::Options&),
                              const api::Model& model, const api::Options& options, const api::Context& context) {
  return guarded(model.name(), [&] {
    check_options(command, options);
    Call call(model, context);
    TextStream text;
    write(text, call, options);
    return std::move(text).str();
  });
}

}  // namespace ergon
